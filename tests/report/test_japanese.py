import base64
import html
import re
import shlex
import shutil
import string
from pathlib import Path
from xml.etree import ElementTree

import pytest
import xarray as xr
from portal_models import EXAMPLES

import swayframe as sf
from swayframe.catalogue import about
from swayframe.report.language import Translator, _catalogue

STORED = Path(__file__).parents[1] / "released/0.1.0"
RUNS = [
    shlex.split(path.read_text(encoding="utf-8").splitlines()[1])[3:]
    for path in sorted(EXAMPLES.glob("*.toml"))
]
TRANSLATED = [run for run in RUNS if run[0] != "hinges" and "ja" in about(run[0]).languages]
TRANSLATED += [["solve", "haunched_shed.toml", "--workers", "1"]]  # which has combinations


def untranslated(page):
    listed = re.search(r'untranslated" lang="en">(.*?)</ul>', page, re.DOTALL)
    return re.findall("<li>(.*?)</li>", listed[1]) if listed else []


def english_phrases(page):
    """Two words in a row, before the inputs: a search that does not rest on the translator's own count."""
    body = page.partition("</header>")[2].partition("入力データ")[0]
    pictures = re.findall(r'svg\+xml;base64,([^"]+)"', body)
    texts = [
        "".join(text.itertext())
        for picture in pictures
        for text in ElementTree.fromstring(base64.b64decode(picture)).iter("{http://www.w3.org/2000/svg}text")
    ]
    texts.append(html.unescape(re.sub("<code>.*?</code>|<[^>]*>", "|", body)))
    return set(re.findall(r"\b[A-Za-z][a-z]{2,} [a-z]{3,}\b", "|".join(texts)))


@pytest.mark.parametrize("run", TRANSLATED, ids=lambda run: " ".join(run[:2]))
def test_an_examples_report_is_all_in_japanese(run, command, tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    assert command(*run, "--report", "ja.html", "--language", "ja").status == 0
    page = Path("ja.html").read_text(encoding="utf-8")
    assert untranslated(page) == []
    assert english_phrases(page) <= {"elastic beam", "Emi and", "Choi and", "Wilson and"}


def test_what_has_no_translation_stays_in_english_and_is_marked(tmp_path):
    result = xr.load_dataset(STORED / "05_solve.nc")
    result.attrs["warnings"] = "More values look like slips of unit. The moon <b>is</b> low."
    sf.write_report(result, tmp_path / "r.html", language="ja")
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert 'と思われる値がある。<span class="english" lang="en">The moon &lt;b&gt;is' in page
    assert untranslated(page) == ["The moon &lt;b&gt;is&lt;/b&gt; low."]


@pytest.mark.parametrize(
    ("english", "japanese"),
    [
        (
            "Peak drift 31 mm in storey 2 (0.8% of its height).",
            "最大層間変位は第 2 層の 31 mm（階高の 0.8%）である。",
        ),
        ("beam, 40% of the way from top", "beam の top 端から 40% の位置"),
        ("Drift of storey 3 [mm]", "第 3 層の層間変位 [mm]"),
        ("No K by: storey buckling, storey stiffness.", "K が得られない方法：層座屈法、層剛性法。"),
        ("Largest moment 5 kN m in a new kind of place; largest displacement 2 mm.", None),
    ],
)
def test_numbers_and_names_go_to_their_places(english, japanese):
    translator = Translator("ja", ["beam", "top"])
    assert translator.text(english).strip() == (japanese or english)
    assert bool(translator.missed) == (japanese is None)


def test_every_translation_uses_each_blank_once():
    for pattern in _catalogue("ja").patterns:
        fields = [name for _, name, *_ in string.Formatter().parse(pattern.translation) if name is not None]
        count = len(pattern.blanks)
        assert sorted(fields) in ([""] * count, list(map(str, range(count)))), pattern


def test_a_language_that_cannot_be_had_is_refused_before_the_run(command, tmp_path):
    assert "add --report" in command("solve", "missing.toml", "--language", "ja").err
    assert (
        "en or ja"
        in command("solve", "missing.toml", "--language", "fr", "--report", tmp_path / "r.html").err
    )
    with pytest.raises(sf.InputError, match="muto is in en"):
        sf.write_report(xr.load_dataset(STORED / "08_muto.nc"), tmp_path / "r.html", language="ja")
