import base64
import os
import re
import shutil
import subprocess
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import pytest
from small_models import FRAME, frame_tables

import swayframe as sf
from swayframe.report.convergence import convergence
from swayframe.report.inputs import input_tables

CASES = Path(__file__).parents[1] / "cases"
TITLE = "門形橋脚 <script>alert(1)</script> {{ 7*7 }} $x^$ \x1b"


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.links, self.text = set(), [], ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for key, value in attributes if key in ("src", "href")]

    def handle_data(self, data):
        self.text += data + " "


@pytest.fixture(scope="module")
def japanese(tmp_path_factory):
    tables = frame_tables(title=TITLE)
    tables["members"]["<b>左柱</b>"] = tables["members"].pop("left")
    path = tmp_path_factory.mktemp("report") / "報告.html"
    sf.write_report(sf.solve(sf.Model(**tables)), path)
    return path


def test_the_page_is_self_contained_and_text_stays_text(japanese):
    page = Page(japanese)
    assert TITLE[:-1] in page.text and "<b>左柱</b>" in page.text and "\x1b" not in page.text
    assert not page.tags & {"script", "b", "link", "iframe"}
    assert "no mesh to refine" in page.text
    assert len(page.links) >= 3 and all(link.startswith("data:image/") for link in page.links)
    drawing = ElementTree.fromstring(base64.b64decode(page.links[0].partition(",")[2]))
    assert "<b>左柱</b>" in "".join(drawing.itertext())


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs Chromium")
def test_chromium_prints_it_on_a4(japanese, tmp_path):
    quiet = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-sync"
    flags = [*quiet.split(), "disable-component-update", f"user-data-dir={tmp_path / 'profile'}"]
    flags += ["no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    pdf = tmp_path / "report.pdf"
    browser = ["chromium", *(f"--{flag}" for flag in flags), f"--print-to-pdf={pdf}", japanese.as_uri()]
    subprocess.run(browser, capture_output=True, timeout=120, check=True)
    sheets = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf.read_bytes())
    assert 2 <= len(sheets) <= 6
    assert [float(side) for side in sheets[0]] == pytest.approx([595, 842], abs=1.5)
    if shutil.which("pdftotext"):
        text = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, encoding="utf-8").stdout
        assert "<script>alert(1)</script>" in text and "The frame, 6.5 m wide" in text


def test_a_portal_s_report_holds_every_part(command, tmp_path):
    run = command("strength", CASES / "portal/portal_k3.toml", "--json", "--report", tmp_path / "r.html")
    text = " ".join(Page(tmp_path / "r.html").text.split())
    for part in ("Model", "Assumptions", "Formulas", "E [N/mm²]", "portal_k3.toml (SHA-256", "λ 0 = "):
        assert part in text
    finer = sf.strength(CASES / "portal/portal_k3.toml", refine=2)["ultimate"].item()
    assert f"Ultimate {run.json['load_factor']['ultimate']:.5g} {finer:.5g}" in text


def test_the_finer_run_is_made_compared_or_said_to_have_failed():
    result = sf.strength(CASES / "portal/portal_k3.toml")
    assert convergence(result, None)[1].rows[0][0] == "Ultimate"
    said, table = convergence(result, lambda: result.assign(ultimate=0.95 * result["ultimate"]))
    assert table.rows[0][3] == "-5.000%" and "Allow for this" in said

    def failing():
        raise sf.NoAnswerError("no convergence")

    assert convergence(result, failing)[0].endswith("not confirmed by one: no convergence")


def test_inputs_are_given_in_full_with_units():
    joint = {"law": "elastic-plastic", "stiffness": 9e4, "moment": 123.456789}
    model = sf.Model(**frame_tables()).with_values({"members.beam.joints.1": joint})
    tables = {table.title: table for table in input_tables(model)}
    assert tables["Materials"].columns[1:3] == ("E [N/mm²]", "fy [N/mm²]")
    assert tables["Materials"].rows[0][1:3] == ("205000", "325")
    assert "stiffness = 90000 kN m/rad, moment = 123.456789 kN m" in tables["Members"].rows[1][4]
    assert "uniform [kN/m]" in tables["Loads"].columns


def test_a_result_without_a_model(command, tmp_path):
    (tmp_path / "loop.csv").write_text("0,0\n1,10\n2,12\n0,-8\n-2,-12\n0,8\n2,12\n")
    assert command("reduce", tmp_path / "loop.csv", "--report", tmp_path / "r.html").status == 0
    assert "Inputs" not in Page(tmp_path / "r.html").text


def test_no_input_is_replaced_and_a_failure_loses_nothing(command, tmp_path, monkeypatch):
    model, report = tmp_path / "frame.toml", tmp_path / "r.html"
    model.write_text(FRAME)
    assert command("check", model, "--report", model).status == 2
    assert "cannot write" in command("check", model, "--report", model / "r.html").err
    report.write_text("earlier")

    def full_disk(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    assert "No space" in command("check", model, "--report", report).err
    assert {path.read_text() for path in tmp_path.iterdir()} == {FRAME, "earlier"}
