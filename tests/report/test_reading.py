"""What a reader sees: units, formulas, drawings, and each command's own page."""

import base64
import html
import json
import re
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import pytest
import xarray as xr
from matplotlib.backends.backend_agg import FigureCanvasAgg
from small_models import frame_tables

import swayframe as sf
from swayframe.model.conversion import in_units
from swayframe.model.units import Units
from swayframe.report import style
from swayframe.report.customary import customary_table, customary_text
from swayframe.report.inputs import input_tables
from swayframe.report.mathml import typeset
from swayframe.report.summary import Table, summarise

STORED = Path(__file__).parents[1] / "released/0.1.0"
METRES = Units("kN", "m")


def words(result, folder):
    """The page's text, with that of its figures in their places."""

    def figure(match):
        return " ".join(ElementTree.fromstring(base64.b64decode(match[1])).itertext())

    sf.write_report(result, folder / "r.html", finer=lambda: result)
    page = (folder / "r.html").read_text(encoding="utf-8").partition("<body>")[2]
    page = re.sub(r'<img [^>]*base64,([^"]+)">', figure, page)
    return " ".join(html.unescape(re.sub("<[a-z/][^>]*>", " ", page)).split())


def cantilever(units):
    """4 m high, of a 100 × 200 mm bar, with 10 kN at its tip."""
    return sf.Model(
        units=units,
        report={"project": "Depot <2>", "author": "Design office"},
        materials={"steel": {"E": "200 GPa", "fy": "355 MPa"}},
        sections={"bar": {"shape": "rectangle", "material": "steel", "width": "100 mm", "depth": "200 mm"}},
        nodes={"A": (0, 0), "B": (0, "4 m")},
        supports={"A": "fixed"},
        members={"post": {"from": "A", "to": "B", "section": "bar"}},
        loads=[{"node": "B", "force": ("10 kN", 0)}],
    )


def test_a_report_is_in_the_units_that_engineers_read(tmp_path):
    """M = P L = 40 kN m, and δ = P L³/(3 EI) = 16 mm: or 29.50 kip ft and 0.6299 in."""
    pages = [words(sf.solve(cantilever(units)), tmp_path) for units in ("N-mm", "kN-m", "tf-cm")]
    assert len({re.sub(r"data files are in \w+ and \w+", "", page) for page in pages}) == 1
    for part in (
        "moment 40 kN m in post; largest displacement 16 mm",
        "steel 200000 355",
        "depth 200, width 100",
    ):
        assert part in pages[0]
    assert "Project Depot <2> Prepared by Design office Checked by" in pages[0]
    # The tip is pushed to the right, so the left side is in tension.
    assert "M start [kN m] M end [kN m] post 0 0 10 10 −40 0" in pages[0]
    page = words(sf.solve(cantilever("lbf-in")), tmp_path)
    assert "moment 29.5 kip ft in post; largest displacement 0.6299 in" in page and "E [ksi]" in page


@pytest.mark.parametrize(
    "path", sorted(Path(sf.__file__).parent.glob("examples/*.toml")), ids=lambda p: p.stem
)
def test_a_model_comes_back_from_other_units(path):
    def numbers(model):
        return [
            float(each)
            for each in re.findall(r"(?<=[ \[])-?\d[\d.e+-]*(?=[,\]}])", json.dumps(model.to_dict()))
        ]

    model = sf.Model(**dict(sf.load(path)) | {"sweep": None})
    there = in_units(model, Units("kip", "in"))
    assert numbers(there) != pytest.approx(numbers(model))
    assert numbers(in_units(there, model.unit_system)) == pytest.approx(numbers(model), rel=1e-10)


def test_every_kind_of_key_converts_as_its_text_would():
    tables = frame_tables(units="kN-m")
    tables["members"]["beam"]["joints"] = (
        "900 kN m",
        {"law": "elastic-plastic", "stiffness": "8e3 kN m", "moment": "50 kN m"},
    )
    tables["supports"]["A"] = {"x": "5000 kN/m", "y": "fixed", "rz": "700 kN m"}
    tables["loads"] = [
        {"member": "beam", "linear": (("0 kN/m", "-3 kN/m"), ("0 kN/m", "-5 kN/m")), "over": (0.2, 0.6)}
    ]
    converted, stated = (
        in_units(sf.Model(**tables), Units("N", "mm")),
        sf.Model(
            **tables
            | {
                "units": "N-mm",
                "nodes": {name: [1e3 * x for x in xy] for name, xy in sf.Model(**tables).nodes.items()},
            }
        ),
    )
    assert converted.members == stated.members and converted.supports["A"] == stated.supports["A"]
    assert converted.loads == stated.loads


def test_the_inputs_give_masses_in_tonnes():
    model = cantilever("N-mm").with_values({"masses": {"B": "2500 kg"}, "dynamics": {"damping": 0.02}})
    (table,) = (each for each in input_tables(model) if each.title == "Masses")
    assert (table.columns, table.rows) == (("Node", "Mass [t]"), [("B", "2.5")])


def test_a_number_changes_only_with_its_unit():
    table = Table("", ("s [kN/m²]", "h [m]", "u [m]", "range [m]"), [(2e8, 4.0, 0.02, "0.1 to 0.2")])
    shown = customary_table(table, METRES)
    assert shown.columns == ("s [N/mm²]", "h [m]", "u [mm]", "range [m]")
    assert shown.rows == [(2e5, 4.0, 20.0, "0.1 to 0.2")]
    assert customary_text("fy is 3.15e+05 kN/m².", METRES) == "fy is 315 N/mm²."
    assert customary_text("from 2000 to 3000 kN/m².", METRES) == "from 2000 to 3000 kN/m²."


def structure(element):
    """MathML as one line, with every fraction's parts in braces."""
    parts = [structure(child) for child in element]
    forms = {"mfrac": "{{{}}}/{{{}}}", "msub": "{}_{}", "msup": "{}^{}", "msqrt": "√{{{}}}", "mtr": "{}@{};"}
    return (
        forms[element.tag].format(*parts) if element.tag in forms else (element.text or "") + "".join(parts)
    )


@pytest.mark.parametrize(
    ("plain", "expected"),
    [
        ("R_fw = (B/tf) √(12 (1 − ν²) fy / (k_fw π² E))", "R_fw={B}/{t_f}√{{12(1−ν^2)f_y}/{k_fwπ^2E}}"),
        ("λ0 (8 + K)/7 − 3 × (1 + K)/70", "{λ_0(8+K)}/{7}−{3×(1+K)}/{70}"),
        ("(a/b)² + 1/2π + χ(x/y)", "({a}/{b})^2+{1}/{2π}+χ({x}/{y})"),
        ("y = {1 : x ≤ 2; 1/x : x > 2}", "y={1@x≤2;{1}/{x}@x>2;"),
        ("2π/0.23 s = 0.02 × 0.5 s/π", "{2π}/{0.23s}={0.02×0.5s}/{π}"),
        ("2.05e+08 <b", "2.05×10^8<b"),
    ],
)
def test_a_formula_keeps_its_meaning(plain, expected):
    assert structure(ElementTree.fromstring(f"<p>{typeset(plain)}</p>")) == expected


def labels(figure):
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    shown = [text for text in figure.axes[0].texts if text.get_visible()]
    return [(text.get_text(), text.get_window_extent(canvas.get_renderer())) for text in shown]


def test_a_drawing_with_short_members_has_every_label_and_no_two_collide():
    xs = [0, 0.15, 0.3, 0.45, 6, 12]
    model = cantilever("kN-m").with_values(
        {
            "nodes": {"A": (0, 0), "Z": (12, 0)} | {f"node{at}": (x, 4) for at, x in enumerate(xs)},
            "supports": {"A": "fixed", "Z": "pinned"},
            "members": {
                f"member{at}": {"from": start, "to": end, "section": "bar"}
                for at, (start, end) in enumerate(
                    zip(
                        ["A", *(f"node{n}" for n in range(6))],
                        [*(f"node{n}" for n in range(6)), "Z"],
                        strict=True,
                    )
                )
            },
            "loads": [{"node": f"node{at}", "force": (0, -70 - at)} for at in range(4)],
        }
    )
    found = labels(sf.plot(model))
    texts = [text for text, _ in found]
    assert {*model.nodes, *model.members, "12", "4", "70", "73"} <= set(texts) and texts.count("bar") == 7
    assert not [(a, b) for (a, one), (b, other) in combinations(found, 2) if one.overlaps(other)]


def test_every_peak_of_a_diagram_is_labelled():
    """A propped cantilever: w L²/8 = 20 at the wall, and 9 w L²/128 = 11.25 in the span."""
    model = cantilever("kN-m").with_values(
        {
            "nodes.B": (4, 0),
            "supports.B": {"y": "fixed"},
            "loads": [{"member": "post", "uniform": (0, -10)}],
        }
    )
    result = sf.solve(model)
    assert sorted(float(text) for text, _ in labels(sf.plot(result, "moment"))) == pytest.approx(
        [11.25, 20], rel=5e-3
    )
    assert {text for text, _ in labels(sf.plot(result, "shear"))} == {"25", "−15"}


def test_size_draws_the_box_that_it_chose(tmp_path):
    result = xr.load_dataset(STORED / "13_size.nc")
    depth, width = (round(1e3 * float(result[key])) for key in ("depth", "width"))
    assert depth != round(1e3 * sf.load(STORED / "sizing.toml").sections["column"].depth)
    page = words(result, tmp_path)
    assert f"column {depth} × {width}" in page
    assert "as by strength , with" in page  # set as code, with no backtick or tag left to read


def test_a_reliability_study_leads_with_its_answer():
    result = xr.load_dataset(STORED / "12_sweep.nc")
    summary = summarise(result)
    assert summary.headline.startswith("Reliability index β > ")
    assert f"{float(result['fractile'].sel(probability=0.05)[0]):.4g}" in summary.headline
    assert summary.notes[0].startswith("320 cases of strength: 64 in the sample")


def test_a_papers_report_sketches_its_frame_and_gives_its_inputs(tmp_path):
    page = words(sf.sawaki(frame="fixed-base", beams=2, springs=3, right_springs=2.4), tmp_path)
    assert "kb = 2, springs 3 and 2.4" in page and "right spring 1 2 3 2.4" in page


def test_letters_that_no_font_has_are_warned_of(monkeypatch, caplog):
    monkeypatch.setattr(style, "_drawable", lambda: frozenset(range(0x3000)))
    figure, axes = style.new_figure("λ")
    style.render(figure, "png")
    assert not caplog.text
    axes.set_xlabel("柱")
    style.render(figure, "png")
    assert "no installed font has 柱" in caplog.text


def test_a_storeys_drift_is_also_an_angle():
    result = xr.load_dataset(STORED / "10_quake.nc").isel(storey=[0])
    table = summarise(result).tables[0]
    assert table.columns[1:3] == ["Peak drift [m]", "Angle [rad]"]
    assert table.rows[0][2] == pytest.approx(table.rows[0][1] / result["height"].item())


def test_a_hinges_number_stays_in_its_marker():
    figure = sf.plot(xr.load_dataset(STORED / "07_hinges.nc"), "hinges")
    found = labels(figure)
    assert [text for text, _ in found] == ["1", "2", "3", "4"]
    axes = figure.axes[0]
    markers = [axes.transData.transform(xy) for line in axes.lines for xy in line.get_xydata()]
    assert all(any(box.contains(*marker) for marker in markers) for _, box in found)
