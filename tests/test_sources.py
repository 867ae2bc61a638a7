"""However a file was saved, it gives the same text, or a message that says why not."""

import codecs
import gzip
import io
import sys
import unicodedata

import pytest

import lattice
from lattice.text.errors import LatticeError
from lattice.text.sources import Source, Start, read_text
from tests.formats.samples import FOUND, LEXICON, each_format, found, sample

SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "unmarked utf-16-le": lambda text: text.encode("utf-16-le"),
    "unmarked utf-16-be": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "two gzip members": lambda text: gzip.compress(text[:9].encode()) + gzip.compress(text[9:].encode()),
    "gzip of utf-16": lambda text: gzip.compress(text.encode("utf-16")),
}


@each_format
@pytest.mark.parametrize("saved", SAVED.values(), ids=SAVED)
def test_the_same_mwes_as_the_clean_file(write, format, saved):
    pack = lattice.load(lexicons=[write("clean.mwe", LEXICON)])
    assert found(pack.run(write("text", saved(sample(format))))) == FOUND


@pytest.mark.parametrize("saved", SAVED.values(), ids=SAVED)
def test_the_same_lexicon_as_the_clean_file(write, saved):
    assert read_text(write("a.mwe", saved(LEXICON))) == LEXICON


class Dripping(io.RawIOBase):
    def __init__(self, data):
        self.data = io.BytesIO(data)

    def readable(self):
        return True

    def readinto(self, buffer):
        return self.data.readinto(memoryview(buffer)[:1])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_pipe_may_give_a_byte_at_a_time(monkeypatch, encoding, pack):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(Dripping(pack(LEXICON.encode(encoding))))))
    assert read_text("-", "cp1252") == LEXICON


@each_format
def test_a_code_page_is_refused_with_the_option_that_reads_it(cli, write, format):
    name = write("text", sample(format).encode("cp1252"))
    result = cli("run", name)
    assert result.status == 2 and "--encoding" in result.err
    assert cli("run", name, "--encoding", "cp1252") == cli("run", stdin=sample(format))


@pytest.mark.parametrize(("lexicon", "text"), [("utf-8", "latin-1"), ("latin-1", "utf-8"), ("latin-1", "utf-16")])
def test_a_named_code_page_does_not_garble_the_unicode_files_of_a_run(write, lexicon, text):
    pack = lattice.load(lexicons=[write("a.mwe", LEXICON.encode(lexicon))], encoding="latin-1")
    assert found(pack.run(write("text", sample("cg").encode(text)), encoding="latin-1")) == FOUND


@pytest.mark.parametrize("encoding", ["utf-16-le", "iso-2022-jp", "shift-jis"])
def test_other_named_encodings_are_followed(write, encoding):
    assert read_text(write("a", "日本 語\n".encode(encoding)), encoding) == "日本 語\n"


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        (b"a\n" * 50_000 + b"caf\xe9\n", None, "a:50001:4: this is not valid UTF-8"),
        (codecs.BOM_UTF8 + b"ab\xc3", None, "a:1:3: this is not valid UTF-8"),
        (b"ab\x81", "cp1252", "a:1:3: this is not valid CP1252"),
        ("abc".encode("utf-16")[:-1], None, "this is not valid UTF-16"),
        (gzip.compress(b"abc", mtime=0)[:-3], None, "a: this gzip file is cut short"),
        (b"\x1f\x8b" + b"junk" * 9, None, "a: this gzip file is damaged"),
        (b"abc", "latin-99", "unknown encoding `latin-99`"),
        (b"abc", "base64", "unknown encoding `base64`"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bytes_that_cannot_be_read(write, data, encoding, message):
    with pytest.raises(LatticeError) as raised:
        read_text(write("a", data), encoding)
    assert message in str(raised.value)


@pytest.mark.parametrize(("command", "name"), [("run", "missing"), ("explain", ".")])
def test_a_file_that_cannot_be_opened_is_named(cli, write, command, name):
    result = cli(command, "-l", write("a.txt", "a b\n"), name)
    assert result.status == 2 and result.err.startswith(f"{name}: cannot read it: ")


@pytest.mark.parametrize("cut", [list, lambda text: [text]])
def test_lines_end_at_a_line_feed_and_around_a_null(cut):
    lines = ["a\u2028\x0c\r\n", "\0", "\0", "b", "\0", "\n", "c"]
    assert list(Source("a", cut("".join(lines))).lines()) == lines


def test_an_endless_line_is_counted_but_not_kept():
    start = Start()
    for piece in ["old\n", *["request\0"] * 10_000]:
        start = start.after(piece)
    assert len(start.line_so_far) == 80_000
    assert start.line_so_far.endswith("request\0") and start.line_so_far.count("request") < 200


def test_an_empty_name_is_no_file():
    with pytest.raises(LatticeError, match="^the name of a file to read is empty$"):
        read_text("")
