import json
import random
import re

import pytest
from small_models import FRAME, frame_tables

from swayframe import InputError, Model, limits, load

CLEAN = Model(**frame_tables())
JSON = json.dumps(frame_tables(), indent=1)


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "model").write_bytes(text.encode(encoding))
        return load(tmp_path / "model")

    return read


def edited(old, new, text=FRAME):
    assert old in text
    return text.replace(old, new)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp932"])
def test_japanese_names_in_any_encoding_and_without_quotes(read, encoding):
    text = FRAME.replace("column", "柱").replace("Portal", "門形ラーメン橋脚").replace("left", "左　柱")
    model = read(text.replace("\n", "\r\n"), encoding)
    assert (model.title, model.members["左 柱"].section) == ("門形ラーメン橋脚", "柱")
    assert model.sections["柱"] == CLEAN.sections["column"]


def test_a_western_code_page(read):
    assert read(FRAME.replace("Portal", "Stütze à l'été"), "cp1252").title == "Stütze à l'été"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("[materials.steel]", "[ Materials . steel ]"),
        ('material = "steel"', 'MATERIAL = " Steel "'),
        ("E = ", "e="),
        ("from", "From"),
        ('"box"', '" BOX"'),
        ('"kN-m"', '"KN, m"'),
        ("welded-linear", "Welded – linear"),
        ("true", "True"),
        ("true", '" TRUE "'),
        (" = ", "\u3000＝\u3000"),
        (" ", "\xa0"),
        ("[0, 4.5]", "［０，　４．５］"),
        ("[0, 4.5]", "[0、4.5]"),
        ("[0, 4.5]", "[0; 4,5]"),
        ("[0, 4.5]", '["0", "450 cm"]'),
        ("-400", "−400"),
        ('"steel"', "“steel”"),
        ('"A"', "‘A’"),
        ('"fixed"', '"fixed”'),
        ('"pinned"', "„pinned“"),
        ("0.35", "0,35  ＃ せい"),
        ("0.012", "0,012"),
        ("0.001 }", "0,001, }"),
        ("0.35", ".35"),
        ("90000", "90000."),
        ('{ from = "D", to', '{\n  from = "D",  # foot\n  to'),
        ('[[loads]]\nnode = "B"', '[[Loads]]\nnode = "B"'),
        ("format = 1", '"$schema" = "swayframe.schema.json"\nformat = "1"'),
    ],
)
def test_toml_as_typed_gives_the_clean_model(read, old, new):
    assert read(edited(old, new)) == CLEAN


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"format"', '"$schema": "x", "portal": null, "Format"'),
        ("true", "True"),
        ('"steel"', "“steel”"),
        ("0.35,", "0.35,  // overall"),
        ("-400\n", "-400,\n"),
        ("\n ", "\n\xa0"),
    ],
)
def test_json_as_typed_gives_the_clean_model(read, old, new):
    assert read(edited(old, new, JSON)) == CLEAN


def test_mending_never_touches_quoted_text(read):
    title = "“True” 4,5　＝ [1,2, 3] # −"
    assert read(edited("true", "True").replace("Portal", title)).title == title


def test_a_list_without_spaces_is_a_list(read):
    assert read(FRAME + '[pushover]\nnode = "B"\ntargets = [1,2,3]').pushover.targets == (1, 2, 3)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        ("# nothing\n", "is empty"),
        ("[1, 2]", "one JSON object"),
        ("[{}]", "one JSON object"),
        ("null", "one JSON object"),
        (edited("format = 1", "novelty = 3\nformat = 2"), "^format: .*upgrade"),
        (edited("format = 1", "format = true"), "format: true"),
        (edited("205e6", "205,000"), r"line 6: .*205000 or 205\.000\n +E = 205,000"),
        (edited("205e6", "205 GPa"), 'line 6: .*E = "205 GPa"'),
        (edited('"box"', "box"), 'line 10: .*shape = "box"'),
        (edited('"box"', '"box'), "line 10: the quotes are not closed"),
        (edited("Portal", "C:\\work"), "line 2: .*backslash"),
        (edited("tf = ", "tf: "), "line 14: write key = value"),
        (edited("tw", "tf"), "line 15: .*twice"),
        (edited("tw", "TF"), '"tf" is given twice'),
        (edited("[nodes]", "[nodes"), "line 18: a heading"),
        (edited("[0, 4.5]", "[0 4.5]"), "line 20: a list needs a comma"),
        (edited("[0, 4.5]", "[0, 4,5]"), "line 20: .*decimal comma"),
        (FRAME + '[pushover]\nnode = "B"\ntargets = [0,5, 1,5]', "decimal comma"),
        (edited("0.35", "0,35") + '[pushover]\nnode = "B"\ntargets = [1,5]', "decimal comma"),
        (FRAME + '[pushover]\nnode = "B"\ntargets = [1.5, 2,5]', "decimal comma"),
        (FRAME + '[pushover]\nnode = "B"\ntargets = [1,5;\n2,5]', "decimal comma"),
        (edited("0.35", "nan"), "depth must be a finite number"),
        (edited("0.35", "NaN", JSON), "depth must be a finite number"),
        (edited("0.35", "1e999"), "depth must be a finite number"),
        (edited("0.35", "9" * 400), "depth is too large"),
        (edited("0.35", "9" * 5000), "thousands of digits"),
        (edited("0.35", "0x" + "f" * 5000), "depth is too large"),
        (edited("0.35", "2020-01-01"), "depth must be a number"),
        (FRAME + "[imperfection]\nmode = true\namplitude = 1", "mode: true"),
        (edited('"tw"', '"tf"', JSON), '"tf" is given twice'),
        (edited("0.35,", "0.35", JSON), r"line \d+: a comma"),
        (edited("Portal", "\\ud800", JSON), "title holds half"),
        ("a = " + "[" * 100_000, "nested more deeply"),
        ('{"a":' * 100_000, "nested more deeply"),
        ("a" + ".a" * 100_000 + " = 1", "nested more deeply"),
        ("[a" + ".a" * 15 + "]\nb" + ".b" * 15 + " = 1", "nested more deeply"),
    ],
    ids=lambda value: re.sub(r"\W+", "_", value[:25]),
)
def test_a_fault_is_named_with_its_mend(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_the_limits_on_size(read, monkeypatch):
    with pytest.raises(InputError, match="members has 50001 entries, more than the limit"):
        Model(members=dict.fromkeys(range(limits.MEMBERS + 1)))
    monkeypatch.setattr(limits, "MODEL_BYTES", 100)
    with pytest.raises(InputError, match="larger than the limit"):
        read(FRAME)


_BITS = [*"[]{}=,.;\"'#\\\n “”＝［−柱\0", "true", "nan", "-inf", "1e400", '"""', "[[", "0", "-1", "//"]
_VALUES = [None, True, -1, 0, 2.5, 1e300, 10**25, "", " ", "x", "1 m", "IPE 300", "H-0x0x0x0", [], {}, [[]]]
_VALUES += [[1, 2], ["A", None], [[1, 2], [3]], {"a": 1}, {"count": 2}, {"shape": []}, {"law": "power"}]


def test_damaged_text_gives_a_model_or_a_clear_error(read):
    chance, refused = random.Random(1), 0
    for _ in range(600):
        text = chance.choice([FRAME, JSON])
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(text))
            text = text[:at] + chance.choice(_BITS) + text[at + chance.choice([0, 0, 1, 9]) :]
        try:
            read(text)
        except InputError:
            refused += 1
    assert 300 < refused < 600


def _places(value):
    for key, each in value.items() if isinstance(value, dict) else enumerate(value):
        yield value, key
        if isinstance(each, dict | list):
            yield from _places(each)


def test_any_value_at_any_key_gives_a_model_or_a_clear_error():
    from importlib.resources import files

    chance = random.Random(2)
    examples = sorted(path for path in (files("swayframe") / "examples").iterdir() if path.suffix == ".toml")
    for clean in [CLEAN, *map(load, examples)]:
        for _ in range(120):
            tables = clean.to_dict()
            table, key = chance.choice(list(_places(tables)))
            table[key] = chance.choice(_VALUES)
            try:
                model = Model(**tables)
            except InputError as error:
                assert "pydantic" not in str(error)
            else:
                assert Model(**model.to_dict()) == model
