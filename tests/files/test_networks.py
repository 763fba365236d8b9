"""Small files of our own in the layouts of ESM and CESMD, and the openings of other agencies' files."""

import numpy as np
import pytest
from pytest import approx

from swayframe import InputError, read_motion

VALUES = np.round(np.sin(np.arange(20) * np.pi / 5) * 250.5, 3)
ESM = """EVENT_NAME: NOWHERE
EVENT_ID: XX-2000-0001
EVENT_DATE_YYYYMMDD: 20000101
VS30_M/S:
SAMPLING_INTERVAL_S: 0.005000
NDATA: 20
STREAM: HNE
UNITS: cm/s^2
PGA_CM/S^2: 238.240000
DATA_TYPE: ACCELERATION
USER5:
""" + "".join(f"{value:.6f}\n" for value in VALUES)
OLD = "   20 POINTS OF {} DATA EQUALLY SPACED AT  .020 SEC.  (UNITS: CM/SEC/SEC)\n", "%10.3f"
NEW = "   20 points of {} data equally spaced at 0.020 sec, in cm/sec2. (8f10.6)\n", "%10.5f"


def channel(number, direction, values, layout):
    heading, spelling = layout
    # With six decimals, a positive value fills its field as well.
    fields = [("%10.6f" if layout is NEW and value > 0 else spelling) % value for value in values]
    block = "".join("".join(fields[at : at + 8]) + "\n" for at in range(0, 20, 8))
    return (
        f"CORRECTED ACCELEROGRAM   00000-S0000   CHAN  {number}: {direction}     FROM\n"
        f"CHAN  {number}: {direction}\n    1    1   20\n      .041      .630\n"
        f"{heading.format('ACCEL')}{block}{heading.format('VELOC')}{block}"
        f"/&  ----------  END OF DATA FOR CHANNEL  {number}  ----------\n"
    )


def cesmd(layout=OLD):
    return channel(1, " 90 DEG", VALUES, layout) + channel(2, "UP", -VALUES, layout)


@pytest.fixture
def read(tmp_path):
    def run(text, **options):
        (path := tmp_path / "record").write_bytes(text if isinstance(text, bytes) else text.encode())
        return read_motion(path, **options)

    return run


def test_esm(read):
    motion = read(ESM)
    assert motion.acceleration == approx(VALUES)
    assert (motion.dt, motion.unit, motion.warnings) == (0.005, "cm/s^2", ())
    assert "vertical" in read(ESM.replace("HNE", "HNZ")).warnings[0]
    assert "header states 100" in read(ESM.replace("238.240000\nDATA", "100\nDATA")).warnings[0]


@pytest.mark.parametrize("layout", [OLD, NEW])
def test_cesmd(read, layout):
    for component in (1, "90", "90 deg"):
        motion = read(cesmd(layout), component=component)
        assert motion.acceleration == approx(VALUES)
        assert (motion.dt, motion.warnings) == (0.02, ())
    assert read(cesmd(layout).replace("CHAN ", "CHAN\xa0"), component=1).acceleration == approx(VALUES)
    motion = read(cesmd(layout), component="up", unit="gal")
    assert motion.acceleration == approx(-VALUES)
    assert "vertical" in motion.warnings[0]


@pytest.mark.parametrize(("text", "length"), [(ESM, len(ESM) - 1), (cesmd(), cesmd().index(" OF VELOC"))])
def test_a_record_cut_anywhere_is_refused(read, text, length):
    for end in range(length):
        with pytest.raises(InputError):
            read(text[:end], component=1)


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (ESM, {"dt": 0.01}, "time step of 0.005"),
        (ESM.replace("ACCELERATION", "VELOCITY"), {}, "holds velocity"),
        (ESM.replace("NDATA: 20", "NDATA: 12"), {}, "correct NDATA"),
        (cesmd(), {}, r"1 \(90 DEG\), 2 \(UP\): choose one with --component"),
        ("2 CORRECTED ACCELEROGRAM\n*\n 1.0 2.0\n", {}, "SMC"),
        ("Corrected acceleration (Format v01.20 with 13 text lines)\n1.0\n", {}, "COSMOS"),
        ("Corrected accelerogram 20000101_XXXX GNS Science\n1.0\n", {}, "GeoNet"),
        ("UNCORRECTED ACCELEROGRAM DATA\n1.0\n", {}, "V1"),
        (b"000001D XXX    HNEXX\x07\xd0" + bytes(400), {}, "miniSEED"),
        (bytes(304) + b"\x06\0\0\0" + bytes(400), {}, "SAC"),
    ],
)
def test_what_cannot_be_read_is_named(read, text, options, cause):
    with pytest.raises(InputError, match=cause):
        read(text, **options)


@pytest.mark.parametrize("name", ["V", "Z", "U-D", "UP", "DWN", "HNZ", "NIS-UP (CUE)", "090", "N-S", "HNE"])
def test_a_vertical_peer_component_is_warned_of(read, name):
    title = f"PEER STRONG MOTION\nNowhere, 1/1/2000, Station, {name}\nACCELERATION IN UNITS OF G\n"
    motion = read(title + "NPTS= 3, DT= .01\n0.0 0.1 0.0\n")
    assert bool(motion.warnings) == (name not in ("090", "N-S", "HNE"))
