"""A slip in a file gives the clean result, a warning or a refusal, and never another number in silence."""

import random

import numpy as np
import pytest
from pytest import approx
from small_models import FRAME

import swayframe
from swayframe.errors import InputError
from swayframe.files.channels import read_curve
from swayframe.files.tables import read_table

SWAY = [0, 1, 4, 2, -4, -2, 4, 3]
LOAD = [0, 10, 10, -10, -10, 10, 10, 0]
TIMES = np.arange(200) / 50
GROUND = np.round(0.3 * np.sin(9 * TIMES) * np.sin(np.pi * TIMES / 4) ** 2, 4)
PIER = """units = "kN-m"
materials.steel = { E = "200 GPa", fy = "315 MPa" }
sections.column = { shape = "box", material = "steel", width = 1.2, depth = 1.0, tf = 0.032, tw = 0.028 }
portal = { column = "column", height = 16, stiffness_ratio = 1.5 }
"""


def rows(spelling, *columns):
    return "".join(spelling % row + "\n" for row in zip(*columns, strict=True))


COUNTED = rows("%d,%g,%g", range(1, 9), SWAY, LOAD)
STAMPED = rows("10:00:%02d,%g,%g", range(8), SWAY, LOAD)
LOOP = rows("%g,%g", SWAY, LOAD)
COLUMN = rows("%g", GROUND)
TIMED = rows("%g,%g", TIMES, GROUND)


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8", name="record"):
        (path := tmp_path / name).write_bytes(text.encode(encoding))
        return path

    return save


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("No,d (mm),P (kN)\n" + COUNTED + "Max,4,10\nMin,-4,-10\n", 'line 10 ("Max,4,10"), line 11'),
        ("No,d (mm),P (kN)\n" + COUNTED + ",4,10\n", "line 10"),
        ("CH,1,2\nName,Disp,Load\nUnit,mm,kN\nCoef,0.005,250\n" + COUNTED, "Coef"),
        ("時刻,変位,荷重\n校正値,0.005,250\n" + STAMPED, "校正値"),
        ("step,d,P\n" + rows("S%d,%g,%g", range(8), SWAY, LOAD) + "Average,1,2.5\n", "Average"),
        ("d,P\n" + LOOP + "2,-9999\n1,-9999\n", "2,-9999"),
        ("d,P\n" + LOOP + "#5,10\n", "#5,10"),
        ("d,P\n" + LOOP + "Total,8,20\n", "Total"),
        ("gauge,Load (kN)\n" + LOOP, '"gauge" is taken as the displacement'),
    ],
)
def test_what_is_left_out_or_guessed_is_said(saved, text, said):
    curve = read_curve(saved(text))
    assert (curve.displacement.tolist(), curve.force.tolist()) == (SWAY, LOAD)
    assert said in " ".join(curve.warnings)
    assert said in swayframe.reduce(saved(text)).attrs["warnings"]


@pytest.mark.parametrize(
    ("text", "options", "said"),
    [
        ("d,P\n" + LOOP + "\n4,10\n-4,-10\n", {}, "line 11"),
        ("d,P\n" + LOOP + "4,10,max\n", {}, "line 10"),
        ("No,d,P\n" + COUNTED + COUNTED, {}, '"No" goes back at line 10'),
        ("d,P\n" + LOOP + "# second test\n" + LOOP, {}, "from line 11"),
        ("specimen,d,P\n" + rows("%s,%g,%g", "AAAABBBB", SWAY, LOAD), {}, "names 2 tests"),
        ("8,0.02\n" + LOOP, {}, "line 1"),
        ("d,P\n" + rows("%.1f,%g,%g", SWAY, LOAD, range(8)), {}, "Column 3 has numbers and no name"),
        ("d,P\n" + LOOP + "d,P\n" + LOOP, {}, "from line 11"),
        (rows("%g,%g", np.arange(8) / 2, LOAD), {}, "as a time or a counter does"),
        ("d (mm),P (kN)\n" + LOOP, {"displacement": 2, "force": 1}, "its heading says otherwise"),
    ],
)
def test_doubtful_readings_are_warned_of(saved, text, options, said):
    assert said in " ".join(read_curve(saved(text), **options).warnings)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            "d,P\n0.0,0.0\n0.5,800.0\n1.0,1,600.0\n1.5,2,350.0\n2.0,2,900.0\n",
            '"1,600.0" may be one number or two',
        ),
        ("0.0,0.0\n0.5,800.0\n1.0,1,600.0\n1.5,2,350.0\n2.0,2,900.0\n", '"1,600.0" may be one number or two'),
        ("d,P,note\n0.0,0.0\n0.5,800.0\n1.0,1,600.0\n1.5,950.0\n2.0,900.0\n", "one number or two"),
        ("経過時間(s),荷重(kN)\n" + rows("%g,%g", np.arange(8) / 2, LOAD), "--displacement"),
        ("d,P\n" + rows("%d,%.1f,%g", range(8), SWAY, LOAD), "a name too few"),
        ("Datensatz,Load\n" + rows("%d,%g", range(8), LOAD), "--displacement"),
        ("Scan,Load (kN),Disp\n" + rows("%d,%g,%g mm", range(8), LOAD, SWAY), '"Disp" was left out'),
    ],
)
def test_a_table_with_two_readings_is_refused(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        read_curve(saved(text))


def test_readings_after_a_gauge_is_taken_off_make_no_cycle():
    sway = np.r_[np.linspace(0, 6, 13), np.linspace(5, -2, 8), np.linspace(-1, 2.5, 6), 0, 0, 0]
    load = np.r_[np.minimum(40 * sway[:13], 40 + 2 * sway[:13]), np.full(15, 52), 25, 0]
    result = swayframe.reduce((sway, load))
    assert (result.sizes["cycle"], result.sizes["point"]) == (0, 13)
    assert "gauge" in result.attrs["warnings"]


def test_our_own_table_of_a_pushover_is_read(saved, tmp_path):
    model = saved(FRAME + '[pushover]\nnode = "B"\ntargets = [0.01]\n')
    pushed = swayframe.pushover(model)
    swayframe.save(pushed, tmp_path / "out")
    curve = read_curve(tmp_path / "out/pushover_step.csv")
    assert curve.displacement == approx(pushed["displacement"].values)
    assert curve.force == approx(pushed[curve.names[1]].values)
    assert curve.warnings == ()


def test_a_case_may_be_labelled_with_a_hash_or_as_a_maximum(saved):
    table, said = read_table(saved("name,portal.height\n#1,12\n#2,14\nmax,16\n"))
    assert (table.texts, table.values.tolist(), said) == (
        {"name": ["#1", "#2", "max"]},
        [[12], [14], [16]],
        [],
    )


def test_a_sweep_says_what_it_leaves_out_of_its_table(saved):
    cases = saved("name,portal.height,reach\nA,12,9 m\n#B,14,9 m\nC,16,9 m\n", name="c.csv")
    result = swayframe.sweep(saved(PIER + '[sweep]\ncommand = "buckle"\n'), cases=cases)
    assert "#B,14" in result.attrs["warnings"]
    assert '"reach"' in result.attrs["warnings"]


def test_a_backslash_in_a_path_is_named(saved):
    with pytest.raises(InputError, match=r"\\n is a control character.*write /"):
        swayframe.load(saved(PIER + '[sweep]\ncases = "data\\new.csv"\n'))
    with pytest.raises(InputError, match="write /"):
        swayframe.load(saved(PIER + '[sweep]\ncases = "data\\cases.csv"\n'))


@pytest.mark.parametrize(
    ("names", "encoding", "warned"),
    [
        ("位移(mm),荷载(kN)", "gbk", True),
        ("位移(mm),載重(kN)", "big5", True),
        ("변위(mm),하중(kN)", "cp949", True),
        ("Прогиб (mm),Сила (kN)", "cp1251", True),
        ("Ugięcie (mm),Siła (kN)", "cp1250", True),
        ("変位(mm),荷重(kN)", "euc-jp", True),
        ("変位(mm),ﾛｰﾄﾞ(kN)", "cp932", False),
        ("Größe (mm),Força à ação (kN)", "cp1252", False),
    ],
)
def test_a_code_page_that_we_cannot_tell_is_warned_of(saved, names, encoding, warned):
    path = saved(f"{names}\n{LOOP}", encoding)
    assert ("--encoding" in " ".join(read_curve(path).warnings)) == warned
    assert read_curve(path, encoding=encoding).warnings == ()
    model = saved(f'title = "{names}"\n{PIER}', encoding)
    assert ("UTF-8" in swayframe.check(model).attrs["warnings"]) == warned


ACROSS = rows("%g %g %g %g", *GROUND.reshape(-1, 4).T)


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("time,a\n" + rows("%g,%g", 1000 * TIMES, GROUND), {}, "--dt 0.02 if it is in milliseconds"),
        ("200\n0.02\n" + COLUMN, {"dt": 0.02}, "begins with 200.*count"),
        ("0.02\n" + COLUMN, {"dt": 0.02}, "begins with 0.02"),
        ("200 0.02\n" + ACROSS, {"dt": 0.02, "component": "rows"}, "begins with 200"),
        ("Sampling interval: 0.02 s\n" + COLUMN, {"dt": 0.01}, "time step of 0.02 s"),
        ("200 points at equal spacing of 0.02 sec\n" + COLUMN, {"dt": 0.01}, "time step of 0.02 s"),
        ("dt = 0.01\n" + TIMED, {}, "its times move by 0.02"),
        ("units: cm/s\n" + TIMED, {}, "no acceleration"),
        (rows("%g %g %g %g", *np.c_[TIMES, GROUND].reshape(-1, 4).T), {"component": 2}, "several times"),
        (ACROSS, {"dt": 0.02, "component": 1}, "--component rows"),
        (TIMED.replace(",", " "), {"dt": 0.02, "component": "rows"}, "has times among its values"),
        (rows("%d,%g", np.delete(np.arange(201), 90), GROUND), {"dt": 0.02}, "line 91: the count jumps"),
    ],
)
def test_a_motion_with_two_readings_is_refused(saved, text, options, cause):
    with pytest.raises(InputError, match=cause):
        swayframe.read_motion(saved(text), unit="g", **options)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("time,a\n" + rows("%g,%g", 1000 * TIMES, GROUND), {"dt": 0.02}),
        ("NDATA = 200\ndt = 0.02\n" + COLUMN, {}),
        ("Sampling rate (Hz),50\nacc\n" + COLUMN, {}),
        ("time step = 20 ms\n" + COLUMN, {}),
        (rows("%.2f %.6f", TIMES, GROUND).replace("-0.000000", "0", 1).rpartition(" ")[0] + " 0", {}),
    ],
)
def test_a_motion_that_says_enough_is_read(saved, text, options):
    motion = swayframe.read_motion(saved(text), unit="g", **options)
    assert motion.acceleration == approx(GROUND, abs=1e-4)
    assert (motion.dt, motion.warnings) == (approx(0.02), ())


@pytest.mark.parametrize(
    ("text", "options", "said"),
    [
        (COLUMN, {"dt": 20}, "time step is 20 s"),
        ("NPTS: 400\n" + COLUMN, {"dt": 0.02}, "states 400 points"),
        ("Acceleration in gal\n\nt,a\n" + TIMED, {}, "speaks of gal"),
        ("Scale factor = 0.001\n" + COLUMN, {"dt": 0.02}, "not applied"),
        (rows("%g", np.where(np.arange(200) // 3 == 30, -9999, GROUND)), {"dt": 0.02}, "-9999"),
        (rows("%g,%g", GROUND, TIMES), {"dt": 0.01, "component": 1}, "Column 2 looks like times"),
        ("time,a\n" + rows("%g s,%g", TIMES, GROUND), {"dt": 0.01}, "looks like times"),
        (COLUMN + "# EW\n" + COLUMN, {"dt": 0.02}, "more of the same record"),
        (ACROSS + "# EW\n" + ACROSS, {"dt": 0.02, "component": "rows"}, "more of the same record"),
        (rows("%g", GROUND / 981), {"dt": 0.02}, "check its unit"),
        (rows("%g", GROUND + 1), {"dt": 0.02}, "offset"),
        (TIMED.replace("\n0.5,", "\n0.51,"), {"dt": 0.02}, "interpolated"),
        ("t,acc_z\n" + TIMED, {}, "vertical"),
    ],
)
def test_a_doubtful_motion_is_warned_of(saved, text, options, said):
    assert said in " ".join(swayframe.read_motion(saved(text), unit="g", **options).warnings)


def with_slips(chance, names, columns):
    """A table with some of the rows, columns and headings that loggers and spreadsheets add."""
    count = len(columns[0])
    body = [[f"{value:g}" for value in row] for row in zip(*columns, strict=True)]
    names = list(names)
    extras = {
        "No": [str(at + 1) for at in range(count)],
        "#": [f"#{at + 1}" for at in range(count)],
        "Clock": [f"10:{at // 60:02d}:{at % 60:02d}" for at in range(count)],
        "Temp (°C)": [f"{20 + chance.random():.1f}" for _ in range(count)],
        "note": [chance.choice(["", "", "ok"]) for _ in range(count)],
    }
    if chance.random() < 0.15:
        body = [[*row[:-1], f"{float(row[-1]):_.4f}"] for row in body]
    for name in chance.sample(sorted(extras), chance.choice([0, 1, 1, 2])):
        at = chance.choice([0, len(names)])
        names.insert(at, name)
        for row, cell in zip(body, extras[name], strict=True):
            row.insert(at, cell)
    # Among labels, #7 would be one more reading, with nothing to tell it from the rest.
    hashed = ["#7"] * (names[0] not in ("#", "note"))
    for label in chance.sample(
        ["Max", "Min", "Coef", "Zero", "Peak", "平均", "Total", *hashed], chance.randrange(3)
    ):
        row = [label, *(f"{chance.uniform(-9, 9):.3f}" for _ in names[1:])]
        body.insert(chance.choice([0, len(body)]), row)
    titles = ["Test 3", "Rate,100", f"{count}", f"{count},0.02", "2024-05-01,10:00", "CH,1,2", "", "# rig 2"]
    heading = [",".join(names)] * (chance.random() < 0.85)
    closing = chance.sample(["", "End of data", f"{count} rows", f"{count}"], chance.choice([0, 0, 1]))
    lines = [*chance.sample(titles, chance.randrange(3)), *heading, *map(",".join, body), *closing]
    return "\n".join(lines).replace(",", chance.choice(",,;\t")).replace("_", ",") + "\n"


def curve_of(path, **_):
    curve = read_curve(path)
    return [*curve.displacement, *curve.force], curve.warnings


def motion_of(path, **options):
    motion = swayframe.read_motion(path, unit="g", **options)
    return [motion.dt, *motion.acceleration], motion.warnings


LARGE = 160.5 * np.array(LOAD)
CLEAN = {
    "curve": (curve_of, ("d (mm)", "P (N)"), (SWAY, LARGE), {}, [*SWAY, *LARGE]),
    "timed": (motion_of, ("time", "acc"), (TIMES, GROUND), {}, [0.02, *GROUND]),
    "milliseconds": (motion_of, ("time", "acc"), (1000 * TIMES, GROUND), {"dt": 0.02}, [0.02, *GROUND]),
    "untimed": (motion_of, ("acc",), (GROUND,), {"dt": 0.02}, [0.02, *GROUND]),
}


@pytest.mark.parametrize("kind", CLEAN)
def test_no_slip_gives_another_number_in_silence(saved, kind, trials=200):
    read, names, columns, options, clean = CLEAN[kind]
    chance, right = random.Random(13), 0
    for _ in range(trials):
        text = with_slips(chance, names, columns)
        try:
            numbers, warnings = read(saved(text), **options)
        except InputError:
            continue
        same = len(numbers) == len(clean) and np.allclose(numbers, clean)
        assert same or warnings, text[:300] + "…" + text[-100:]
        right += same
    assert right > trials / 6  # refusing everything would not do
