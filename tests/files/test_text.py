import pytest

from swayframe.errors import InputError
from swayframe.files.text import read_text

JAPANESE = ["門形ラーメン橋脚", "柱", "梁", "R階", "H形鋼", "□-400×400", "ﾃﾞｰﾀ", "試験体A", "λ=1"]
WESTERN = [
    "Bâtiment",
    "Portique à étage",
    "l’acier",
    "Träger",
    "créée",
    "20 °C",
    "m/s²",
    "Überbau",
    "cœur",
    "Größe",
]


@pytest.mark.parametrize(
    ("title", "encoding"),
    [(title, "cp932") for title in JAPANESE]
    + [(title, "cp1252") for title in WESTERN]
    + [("橋脚 é", name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")],
)
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_every_saved_form_gives_the_same_text(tmp_path, title, encoding, end):
    text = f'format = 1\ntitle = "{title}"\n'
    (path := tmp_path / "a.toml").write_bytes(text.replace("\n", end).encode(encoding))
    assert read_text(path, 1000) == text


def test_a_stated_encoding_is_used(tmp_path):
    (path := tmp_path / "a").write_bytes("Рама".encode("cp1251"))
    assert read_text(path, 1000, "cp1251") == "Рама"
    with pytest.raises(InputError, match="not a known encoding"):
        read_text(path, 1000, "klingon")
    with pytest.raises(InputError, match="not utf-8 text at byte 0"):
        read_text(path, 1000, "utf-8")


@pytest.mark.parametrize(
    ("data", "cause"),
    [(b"x" * 1001, "limit"), (bytes(range(256)), "binary"), (b"%PDF-1.7", "PDF"), (b"PK\x03\x04", "zip")],
)
def test_what_is_not_text_is_refused(tmp_path, data, cause):
    (path := tmp_path / "a").write_bytes(data)
    with pytest.raises(InputError, match=cause):
        read_text(path, 1000)


def test_a_missing_file_and_a_folder_are_named(tmp_path):
    with pytest.raises(InputError, match="does not exist"):
        read_text(tmp_path / "none", 1000)
    with pytest.raises(InputError, match="is a folder"):
        read_text(tmp_path, 1000)
