"""The index of many tags, held to trying each tag by itself."""

import pytest

from lattice.grammar.tags import parse_tag
from lattice.model.tags import TagIndex, find
from lattice.text.errors import Place

WRITTEN = """n "été" "d’" "Été"i "<Été>" "<é.*>"r ".*"r ".*T.*"ri /^@/r <gap>2> <gap=3> <W<=0.5> "”" """.split()
TAGS = [parse_tag(written, lambda: Place("test")) for written in WRITTEN]
TEXTS = ["n", "N", "@obj", "<gap:3>", "<gap:1>", "<W:0.5>", '"été"', '"e\u0301te\u0301"', '"ÉTÉ"', '"<Été>"', '"<été>"']
TEXTS += ['"d\'"', '"d’"', '"dʼ"', '"“"', '"”"']


@pytest.mark.parametrize("text", TEXTS)
def test_the_index_finds_the_tags_that_pass(text):
    index = TagIndex()
    for number, tag in enumerate(TAGS):
        index.add(tag, 1 << number)
    for exactly, passed in (True, index.passed(text)), (False, index.passed_in_any_spelling(text)):
        expected = [tag.spelling for tag in TAGS if find(tag, text, exactly) is not None]
        assert [tag.spelling for number, tag in enumerate(TAGS) if passed >> number & 1] == expected
