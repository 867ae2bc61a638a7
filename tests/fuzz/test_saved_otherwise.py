"""Every kind of file means the same however it was saved."""

import gzip
import unicodedata

import pytest

from lattice import LatticeError
from tests.fuzz.targets import TARGETS, result

pytestmark = pytest.mark.parametrize("target", TARGETS, ids=lambda target: target.name)

SAVED = {
    "BOM": lambda text: text.encode("utf-8-sig"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-be"),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
    "gzip": lambda text: gzip.compress(text.encode("utf-8-sig")),
    "no last line end": lambda text: text.rstrip("\n").encode(),
}


def text_of(target):
    return target.sample.decode("utf-8-sig").replace("\r\n", "\n")


def test_the_result_is_that_of_the_clean_file(target, tmp_path):
    clean = result(target, target.sample, tmp_path)
    assert clean
    for name, saved in SAVED.items():
        assert result(target, saved(text_of(target)), tmp_path) == clean, name


def test_a_code_page_is_read_once_it_is_named(target, tmp_path):
    data = text_of(target).encode("cp1252")
    assert result(target, data, tmp_path, encoding="cp1252") == result(target, target.sample, tmp_path)
    if not data.isascii():
        with pytest.raises(LatticeError, match="--encoding"):
            result(target, data, tmp_path)
