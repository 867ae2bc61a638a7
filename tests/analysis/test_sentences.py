"""Where the sentences of a plain text end."""

import pytest

from lattice.formats.options import FormatOptions
from lattice.formats.streams.windows import HARD_LIMIT, SOFT_LIMIT
from lattice.text.sources import Source
from tests.analysis.texts import analyser, cut, read

CASES = {
    "marks": ("It rains. Does it? Yes! Well… No", "It rains . | Does it ? | Yes ! | Well … | No"),
    "blank line": ("A title\n\nA text", "A title | A text"),
    "blank line with spaces": ("a\n \t\nb", "a | b"),
    "hard wrap": ("She gave\nIt up", "She gave It up"),
    "CRLF": ("a\r\nB\r\n\r\nc\r\n", "a B | c"),
    "carriage returns alone": ("a\rB\r\rc", "a B | c"),
    "page break": ("a\fb", "a | b"),
    "abbreviation": ("Ask Dr. Lee now.", "Ask Dr. Lee now ."),
    "abbreviation before an opener": ("Pens etc. She left.", "Pens etc. | She left ."),
    "initials": ("Ask J. R. Lee.", "Ask J. R. Lee ."),
    "a letter before an opener": ("Take plan B. She did.", "Take plan B . | She did ."),
    "unlisted abbreviation": ("Two sq. feet", "Two sq . feet"),
    "no capitals": ("it rains. it pours.", "it rains . | it pours ."),
    "quotation": ('"Stop!" she said. "Now." He did.', '" Stop ! " she said . | " Now . " | He did .'),
    "spaced quotation marks": ("« Oui. » Il part.", "« Oui . » | Il part ."),
    "a number ends it": ("She is 12. He is not.", "She is 12 . | He is not ."),
    "Chinese": ("你好。再见！", "你好 。 | 再见 ！"),
    "Arabic": ("كيف حالك؟ بخير", "كيف حالك ؟ | بخير"),
    "dashes": ("To do:\n- give\n- up", "To do : | - give | - up"),
    "bullets": ("To do\n• give\n• up", "To do | • give | • up"),
    "numbered list": ("To do:\n1. Give it\n2. Up we go", "To do : | 1 . Give it | 2 . Up we go"),
    "numbered with brackets": ("1) give\n2) up", "1 ) give | 2 ) up"),
    "wrapped item": ("- give it\n  up\n- go", "- give it up | - go"),
    "a dash that a wrap has moved": ("She gave\n- I think - up", "She gave - I think - up"),
    "heading": ("## Give\nUp we go", "## Give | Up we go"),
}


@pytest.mark.parametrize(("text", "expected"), CASES.values(), ids=CASES)
def test_sentences(text, expected):
    assert cut(analyser(), text) == expected


@pytest.mark.parametrize(("unit", "limit"), [("word ", HARD_LIMIT), ("word, ", SOFT_LIMIT)])
def test_text_with_no_line_break_and_no_full_stop_is_cut(unit, limit):
    sentences = read(analyser(), unit * 3000)
    assert limit <= max(len(each.words) for each in sentences) <= limit + 2
    assert sum(word.form == "word" for each in sentences for word in each.words) == 3000


@pytest.mark.parametrize("unit", ["a", "a-", "a.", "(", "😀", "qu'", "n't", "a@"])
def test_a_very_long_word_loses_nothing(unit):
    assert "".join(word.form for each in read(analyser(), unit * 5000) for word in each.words) == unit * 5000


def test_a_sentence_comes_before_the_rest_of_the_text_is_read():
    pieces = iter(["It rains. "] * 100)
    assert next(analyser().read(Source("a", pieces), FormatOptions())).words[0].form == "It"
    assert len(list(pieces)) > 90


def test_a_sentence_is_named_by_its_line_and_column():
    sentences = read(analyser(), "\nIt rains. It\npours.\r\n\r\n  Yes")
    assert [each.id for each in sentences] == ["a.txt:2:1", "a.txt:2:11", "a.txt:5:3"]
    assert [word.line for word in sentences[1].words] == [2, 3, 3]
