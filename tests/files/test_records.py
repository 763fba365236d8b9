"""Small files of our own, in the layouts of the networks and of laboratories."""

import random

import numpy as np
import pytest
from pytest import approx

import swayframe
from swayframe.errors import InputError
from swayframe.files.channels import read_curve
from swayframe.files.motions import read_motion
from swayframe.files.tables import read_table

VALUES = np.round(np.sin(np.arange(20) * np.pi / 5) * 0.25, 3)


def wrapped(values, spelling, across):
    return "".join(
        "".join(spelling % v for v in values[at : at + across]) + "\n" for at in range(0, len(values), across)
    )


def rows(spelling, *columns):
    return "".join(spelling % row + "\n" for row in zip(*columns, strict=True))


PEER = """PEER NGA STRONG MOTION DATABASE RECORD
Synthetic, 1/1/2000, Nowhere, 090
ACCELERATION TIME SERIES IN UNITS OF G
"""
KNET = """Origin Time       2000/01/01 00:00:00
Lat.              35.0
Long.             135.0
Depth. (km)       10
Mag.              5.0
Station Code      XXX001
Station Lat.      35.1
Station Long.     135.1
Station Height(m) 10
Record Time       2000/01/01 00:00:10
Sampling Freq(Hz) 10Hz
Duration Time(s)  2
Dir.              N-S
Scale Factor      2000(gal)/8000000
Max. Acc. (gal)   0.238
Last Correction   2000/01/01 00:00:11
Memo.
""" + wrapped(np.round(VALUES * 4000) - 11000, "%8d ", 8)
JMA = (
    "SITE CODE= 000合成波 ,35.0,135.0, 10,5.0\n LAT.=   35.1\n LON.=  135.1\n SAMPLING RATE= 10Hz\n"
    " UNIT  = gal(cm/s/s)\nINITIAL TIME = 2000 01 01 00 00 10\n NS,EW,UD\n"
) + rows("%.3f,%.3f,%.3f", 2 * VALUES, VALUES, -VALUES)
TIMES = np.arange(20) / 10
MOTIONS = {
    "new PEER": (PEER + "NPTS=     20, DT=   .1000 SEC,\n" + wrapped(VALUES, "%15.7E", 5), {}, "g"),
    "old PEER": (PEER + "20    0.1000    NPTS, DT\n" + wrapped([*VALUES, 0, 0, 0, 0], "%15.6E", 8), {}, "g"),
    "packed PEER": (PEER + "NPTS= 20, DT= 0.1\n" + wrapped(VALUES, "% .4E", 5), {}, "g"),
    "K-NET": (KNET, {}, "gal"),
    "KiK-net": (KNET.replace("N-S", "4"), {}, "gal"),
    "JMA": (JMA, {"component": "ew"}, "gal"),
    "two columns": (rows("%g\t%g", TIMES, VALUES), {"unit": "g"}, "g"),
    "one column": (rows("%g", VALUES), {"unit": "m/s²", "dt": 0.1}, "m/s²"),
    "counted": (rows("%d %g", range(1, 21), VALUES), {"unit": "g", "dt": 0.1}, "g"),
    "named": ("acc_gal,time_ms,velocity\n" + rows("%g,%g,%g", VALUES, 1000 * TIMES, TIMES), {}, "gal"),
    "Japanese": ("時間,加速度\n秒,gal\n" + rows("%g,%g", TIMES, VALUES), {}, "gal"),
    "title": ("# dt = 0.1 s\n# units: m/s2\n" + rows("%g", VALUES), {}, "m/s2"),
    "wrapped": (
        "Synthetic\n" + wrapped(VALUES, "%9.4f", 8),
        {"unit": "g", "dt": 0.1, "component": "rows"},
        "g",
    ),
}
LOOP = rows("%g,%g", [0, 1, 4, 2, -4, -2, 4], [0, 10, 10, -10, -10, 10, 10])


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (path := tmp_path / "record").write_bytes(text if isinstance(text, bytes) else text.encode(encoding))
        return path

    return save


@pytest.mark.parametrize("layout", MOTIONS)
@pytest.mark.parametrize(("encoding", "end"), [("utf-8", "\n"), ("cp932", "\r\n"), ("utf-16", "\r")])
def test_every_layout_gives_the_same_motion(saved, layout, encoding, end):
    text, options, unit = MOTIONS[layout]
    motion = read_motion(saved(text.replace("\n", end), encoding), **options)
    assert motion.acceleration == approx(VALUES, abs=1e-12)
    assert (motion.dt, motion.unit, motion.warnings) == (approx(0.1), unit, ())


@pytest.mark.parametrize("layout", ["new PEER", "packed PEER", "K-NET"])
def test_a_record_cut_anywhere_is_refused(saved, layout):
    text = MOTIONS[layout][0].rstrip()
    assert len(read_motion(saved(text)).acceleration) == 20
    for end in range(len(text)):
        with pytest.raises(InputError):
            read_motion(saved(text[:end]))


def test_a_jma_file_cut_within_a_row_is_refused_and_between_rows_is_doubted(saved):
    for cut in range(2, 18):
        with pytest.raises(InputError):
            read_motion(saved(JMA[:-cut]), component="NS")
    assert "truncated" in read_motion(saved(JMA[: JMA.rindex("\n", 0, -1) + 1]), component="NS").warnings[0]


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (JMA, {}, '"NS", "EW", "UD": choose the acceleration with --component'),
        (JMA, {"component": "NS", "unit": "g"}, "says that it is in gal"),
        (MOTIONS["wrapped"][0], {"unit": "g", "dt": 0.1}, "--component rows"),
        (KNET, {"dt": 0.02}, "time step of 0.1"),
        (rows("%g %g", TIMES, VALUES), {}, "--unit"),
        (rows("%g %g", TIMES, VALUES), {"unit": "m/s"}, "not a unit of acceleration"),
        (rows("%g", VALUES), {"unit": "g"}, "--dt"),
        (rows("%g %g", VALUES, -VALUES), {"unit": "g", "dt": 0.1}, "--component"),
        (rows("%g %g", np.delete(TIMES, 7), VALUES[1:]), {"unit": "g"}, "line 8: the time moves by 0.2"),
        ("t (s),v (cm/s)\n" + rows("%g,%g", TIMES, VALUES), {}, "not an acceleration"),
        (MOTIONS["new PEER"][0].replace("ACCELERATION", "VELOCITY"), {}, "velocity"),
        (MOTIONS["new PEER"][0].replace("  20,", "  15,"), {}, "header states 15"),
    ],
)
def test_nothing_about_a_motion_is_guessed(saved, text, options, cause):
    with pytest.raises(InputError, match=cause):
        read_motion(saved(text), **options)


def test_unequal_steps_are_interpolated_on_request(saved):
    motion = read_motion(saved("0 0\n0.1 1\n0.4 -2\n0.5 0\n"), unit="g", dt=0.1)
    assert motion.acceleration == approx([0, 1, 0, -1, -2, 0])


@pytest.mark.parametrize(
    ("heading", "columns"),
    [
        ("", (0, 1)),
        ("Lead Actuator Force ,Lead Actuator Displacment \nkN,mm", (1, 0)),
        ("Force,Displacment", (1, 0)),
        ("Load,Load point deflection (mm)", (1, 0)),
        ("moment (kN.m),rotation (rad)", (1, 0)),
        ("荷重,水平変位", (1, 0)),
        ("P,δ", (1, 0)),
        ("CH1,CH2\ntf,cm", (1, 0)),
        ("load_kN,gauge", (1, 0)),
        ("Time (s),Load (kN),Disp (mm),Strain 1 (με)", (2, 1)),
    ],
)
def test_columns_are_found_by_name_or_unit(saved, heading, columns):
    values = np.arange(12.0).reshape(3, 4)[:, : heading.split("\n")[0].count(",") + 1 if heading else 2] + 0.5
    curve = read_curve(saved(heading + "\n" + "\n".join(",".join(map(str, row)) for row in values)))
    assert (curve.displacement[0], curve.force[0]) == (columns[0] + 0.5, columns[1] + 0.5)


@pytest.mark.parametrize("heading", ["CH1,CH2", "Time,Load", "Disp A,Disp B,Load", ",,"])
def test_doubtful_columns_are_asked_for(saved, heading):
    path = saved(
        heading + "\n" + "".join(",".join([f"{at}.5"] * (heading.count(",") + 1)) + "\n" for at in range(4))
    )
    with pytest.raises(InputError, match="--displacement"):
        read_curve(path)
    assert len(read_curve(path, 1, 2).force) == 4


def test_a_broken_channel_that_is_not_used_does_no_harm(saved):
    assert read_curve(saved("disp,load,CH3\n0,0,1\n1,5,OVER\n2,6,\n3,7,2\n")).force.tolist() == [0, 5, 6, 7]


def test_reduce_prints_energy_and_damping(saved, command):
    (cycle,) = command("reduce", saved(LOOP), "--json").json["cycles"]
    assert (cycle["energy"], cycle["damping"]) == approx((120, 2 * 3 / (4 * np.pi)))


def mutated(data, chance):
    scraps = [
        b",",
        b";",
        b"\t",
        b" ",
        b"\n",
        b'"',
        b"-",
        b".",
        b"e",
        b"#",
        b"0",
        b"\xff",
        b"\0",
        b"(",
        b"1e999",
        b"nan",
        b"sep=",
    ]
    for _ in range(chance.choice([1, 1, 2, 5, 20])):
        at = chance.randrange(len(data) + 1)
        end = at + chance.choice([0, 1, 1, 3, 30, 300])
        data = data[:at] + chance.choice([*scraps, b"", b"", data[at:end] * 2]) + data[end:]
    return data


def test_damaged_files_give_clear_errors_only(saved):
    chance, read = random.Random(7), 0
    samples = [*((text, options) for text, options, _ in MOTIONS.values())]
    samples += [
        (text, {}) for text in (LOOP, "Test 1\nd;P\nmm;kN\n" + LOOP.replace(",", ",5;"), "name,a.b\nx,1\n")
    ] * 4
    for _ in range(FUZZ := 1200):
        text, options = chance.choice(samples)
        path = saved(mutated(text.encode(), chance))
        for reader, given in ((read_table, {}), (read_motion, options), (swayframe.reduce, {})):
            try:
                reader(path, **given)
                read += 1
            except InputError as error:
                assert 20 < len(str(error)) < 2000
    assert read > FUZZ / 4


@pytest.mark.parametrize("delimiter", [",", " ", ";"])
@pytest.mark.parametrize(
    ("heading", "force_first"),
    [
        ("# force displacement", True),
        ("Load (kN), Top displacement (mm)", True),
        ("Fx;Ux", True),
        ("荷载,位移", True),
        ("Load test", False),
        ("# Force-displacement loops", False),
        ("Specimen A", False),
    ],
)
def test_a_heading_is_told_from_a_title_however_it_is_parted(tmp_path, heading, force_first, delimiter):
    rows = (f"{at + 0.5}{delimiter}{-at}" for at in range(9))
    (path := tmp_path / "test.csv").write_text("\n".join((heading, *rows)), encoding="utf-8")
    curve = read_curve(path)
    assert (curve.force if force_first else curve.displacement)[0] == 0.5


def test_times_are_never_taken_for_accelerations(tmp_path):
    rows = (f"{at / 50},{0.1 if at % 3 == 0 else '(0.1)'}" for at in range(30))
    (path := tmp_path / "motion.csv").write_text("\n".join(rows))
    with pytest.raises(InputError, match=r'none of accelerations.*"\(0.1\)" on line 2'):
        read_motion(path, unit="g", dt=0.02)


@pytest.mark.parametrize(("seconds", "warned"), [(3, True), (20, False)])
def test_plain_columns_that_stop_in_strong_motion_get_a_warning(tmp_path, seconds, warned):
    time = np.arange(0, seconds, 0.01)
    np.savetxt(path := tmp_path / "motion.txt", np.c_[time, np.sin(9 * time) * np.exp(-time / 4)])
    assert bool(read_motion(path, unit="g").warnings) == warned
