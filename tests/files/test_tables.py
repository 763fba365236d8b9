import numpy as np
import openpyxl
import pytest

from swayframe.errors import InputError
from swayframe.files.tables import read_table

VALUES = [[0.5, 1200.25], [-1.5, 30.0], [2.0, -4.0]]
FORMS = {
    "plain": "d (mm),P (kN)\n0.5,1200.25\n-1.5,30\n2,-4\n",
    "tabs": "d [mm]\tP [kN]\n0.5\t1200.25\n-1.5\t30\n2\t-4",
    "aligning tabs": "d(mm)\tP(kN)\n0.5\t1200.25\n-1.5\t30\n2\t\t-4",
    "spaces": "  d (mm)   P (kN)\n  0.5   1200.25\n -1.5  30\n 2 -4\n",
    "decimal commas": "d (mm);P (kN)\n0,5;1200,25\n-1,5;30\n2;-4\n",
    "decimal commas and spaces": "d P\nmm kN\n0,5 1200,25\n-1,5 30\n2 -4\n",
    "quoted decimal commas": 'd (mm),P (kN)\n"0,5","1200,25"\n"-1,5",30\n2,-4\n',
    "thousands": 'd (mm),P (kN)\n0.5,"1,200.25"\n-1.5,30\n2,-4\n',
    "German thousands": "d (mm);P (kN)\n0,5;1.200,25\n-1,5;30\n2;-4\n",
    "French thousands": "d (mm);P (kN)\n0,5;1\u202f200,25\n-1,5;30\n2;-4\n",
    "sep line": "sep=;\nd (mm);P (kN)\n0.5;1200.25\n-1.5;30\n2;-4\n",
    "quotes": '"d (mm)","P (kN)"\n"0.5","1200.25"\n"-1.5","30"\n"2","-4"\n',
    "broken heading": '"d\n(mm)","P\n(kN)"\n0.5,1200.25\n-1.5,30\n2,-4\n',
    "title": "Test 3 of 2024,\nRate,100\n\nd,P\nmm,kN\n0.5,1200.25\n-1.5,30\n2,-4\nEnd of data\n",
    "comments": "# rig 2\n# d (mm),P (kN)\n0.5,1200.25\n# paused\n-1.5,30\n2,-4\n",
    "empty rows and columns": ",,,,\n,d,,P,\n,(mm),,(kN),\n,0.5,,1200.25,\n,,,,\n\n,-1.5,,30,\n,2,,-4,\n",
    "text column": "when,d (mm),P (kN)\n10:00:01,0.5,1200.25\n10:00:02,-1.5,30\n10:00:03,2,-4\n",
    "remark beside a row": "d (mm),P (kN)\n0.5,1200.25\n-1.5,30,crack\n2,-4\n",
    "total": "at,d (mm),P (kN)\nA,0.5,1200.25\nB,-1.5,30\nC,2,-4\nTotal,1,1226.25\n",
    "heading again": "d (mm),P (kN)\n0.5,1200.25\nd (mm),P (kN)\n-1.5,30\n2,-4\n",
    "full width": "ｄ（ｍｍ），Ｐ（ｋＮ）\n０．５，１２００．２５\n−1.5,30\n2,－４\n",
    "Fortran": "d (mm),P (kN)\n5.0D-01, 1.20025E+03\n-1.5, +30.\n2, -4\n",
}


@pytest.fixture
def read(tmp_path):
    def run(text, **options):
        (path := tmp_path / "table.csv").write_text(text, encoding="utf-8")
        return read_table(path, **options)[0]

    return run


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_clean_table(read, form):
    table = read(FORMS[form])
    assert (table.names, table.units, table.values.tolist()) == (("d", "P"), ("mm", "kN"), VALUES)


@pytest.mark.parametrize(
    ("text", "names", "values"),
    [
        ("portal.slenderness\n0.5\n1\n", ("portal.slenderness",), [[0.5], [1]]),
        ("portal.slenderness\n0,5\n1,25\n", ("portal.slenderness",), [[0.5], [1.25]]),
        ("My 2 cases\n\nportal.sway\n0.002", ("portal.sway",), [[0.002]]),
        ("a.b,loads[0].force[1]\n1,5", ("a.b", "loads[0].force[1]"), [[1, 5]]),
        ("Year,2024\nname,a.b\npier 1,2\npier 2,3\n", ("a.b",), [[2], [3]]),
        ("name\ta.b\npier 1\t2\n", ("a.b",), [[2]]),
        ("1,2\n3,4\n", ("", ""), [[1, 2], [3, 4]]),
        ("1 100\n2 200\n", ("", ""), [[1, 100], [2, 200]]),
        ("0,001\n-0,25\n", ("",), [[0.001], [-0.25]]),
    ],
)
def test_small_tables(read, text, names, values):
    table = read(text)
    assert (table.names, table.values.tolist()) == (names, values)


def test_labels_and_lines_stay_with_their_rows(read):
    table = read("name;a\nNo. 1, east;0,5\n\nNo. 2;1,5\n")
    assert (table.texts, table.lines.tolist()) == ({"name": ["No. 1, east", "No. 2"]}, [2, 4])


@pytest.mark.parametrize("bad", ["abc", "1.2.3", "NaN", "#N/A", "1e999", "O.5", ""])
@pytest.mark.parametrize("row", [0, 2, 4])
@pytest.mark.parametrize("column", [0, 1])
def test_a_bad_cell_is_never_dropped(read, bad, row, column):
    rows = [[f"{at}.5", f"{at}.25"] for at in range(5)]
    rows[row][column] = bad
    with pytest.raises(InputError, match=f'line {row + 2}, column "{"ab"[column]}"'):
        read("a,b\n" + "\n".join(map(",".join, rows)))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a;b\n1,234;2\n", 'line 2: "1,234" may mean 1234 or 1.234'),
        ("a;b\n1.234;2\n", "may mean"),
        ("a,b\n1,5,2,5\n3,5,4,5\n", "more cells than there are names"),
        ("a,b\n1.5,2\n1.5,1,200\n3.5,4\n5,6\n", "line 3 has 3 cells"),
        ("a;b\n1.5;2.5\n3,5;4.5\n", 'line 3, column "a"'),
        ("a\n1\nabc\n", 'line 3, column "a"'),
        ("0.1-,0.2-\n1.5,2.5\n3.5,4.5\n", "line 1"),
        ("a,b\n", "no rows of numbers"),
        ("\n\n", "empty"),
        ("1," * 60_000, "limit"),
    ],
)
def test_doubt_is_an_error(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_a_stated_decimal_mark_settles_the_doubt(read):
    assert read("a;b\n1,234;2\n", decimal="comma").values.tolist() == [[1.234, 2]]
    assert read("a;b\n1,234;2\n", decimal="point").values.tolist() == [[1234, 2]]


def test_a_long_table_keeps_every_row_and_line(read):
    lines = [f"{at},{at / 4}" for at in range(9000)]
    lines.insert(5000, "# paused")
    table = read("\n".join(lines))
    assert np.array_equal(table.values[:, 1], np.arange(9000) / 4)
    assert table.lines[[4999, 5000, -1]].tolist() == [5000, 5002, 9001]


@pytest.mark.parametrize("stray", [None, "#N/A", "far"])
def test_a_large_workbook_reads_as_a_small_one(tmp_path, monkeypatch, stray):
    monkeypatch.setattr("swayframe.files.workbook._LARGE", 0)
    book, path = openpyxl.Workbook(), tmp_path / "test.xlsx"
    for row in ([], [None, "d (mm)", "P"], *([None, *row] for row in VALUES)):
        book.active.append(row)
    if stray:
        book.active["XFD1" if stray == "far" else "C4"] = stray
    book.save(path)
    if stray == "#N/A":
        with pytest.raises(InputError, match=r'line 4, column "P": "#N/A"'):
            read_table(path)
    else:
        table = read_table(path)[0]
        assert (table.names, table.values.tolist(), table.lines[0]) == (("d", "P"), VALUES, 3)


def test_workbook(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "test.xlsx"
    book.active.append(["Notes"])
    sheet = book.create_sheet("試験")
    for row in (["Specimen 1"], [], [None, "d\n(mm)", "P (kN)"], *([None, *row] for row in VALUES)):
        sheet.append(row)
    book.save(path)
    table = read_table(path)[0]
    assert (table.names, table.units, table.values.tolist()) == (("d", "P"), ("mm", "kN"), VALUES)
    book.create_sheet("Second").append([1, 2])
    book.save(path)
    with pytest.raises(InputError, match="--sheet"):
        read_table(path)
    assert read_table(path, sheet="second")[0].values.tolist() == [[1, 2]]
    path.write_bytes(path.read_bytes()[:900])
    with pytest.raises(InputError, match="damaged"):
        read_table(path)
