"""`--to text`, and the running text that the other outputs for people show."""

import pytest

from tests.formats.samples import table
from tests.prose import at_terminal

TEXTS = [
    "",
    "\n \n",
    "\ufeff  We give\r\nit up.\r\n\r\n\tBy the way\u00a0|\\ no.  ",
    "👨‍👩‍👧 give up 🎉\n\n\nשלום by the way مرحبا؟ 日本語。Cafe\u0301.\n",
    "We give\x1b[0m up.\0Next.\x0c",
]


@pytest.mark.parametrize("text", TEXTS, ids=range(len(TEXTS)))
def test_plain_text_comes_back_as_it_was(run, text):
    assert run(text, "--to", "text") == text


@pytest.mark.parametrize("format", ["conllu", "cupt", "jsonl"])
def test_the_text_can_be_rebuilt_from_the_output(run, format):
    text = "  We give\r\nit up.\r\n\r\n\tBy the way\u00a0|\\ (no) 🎉.  Yes. No.\n"
    assert run(run(text, "--to", format, "--categories", "all"), "--to", "text") == text


@pytest.mark.parametrize(
    ("given", "text"),
    [
        (table("1-2 du\n1 de\n2 le\n3 pain _ _ _ _ _ _ _ SpaceAfter=No\n4 ."), "du pain.\n"),
        (table("# text = Oui, non!\n1 Oui\n2 ,\n3 non\n4 !"), "Oui, non!\n"),
        (table("1 A") + table("1 B") + table("# newpar\n1 C"), "A B\n\nC\n"),
        ("1\tOui\tnsp\t_\n2\t.\t_\t_\n\n", "Oui.\n"),
        ('"<A>"\n\t"a" n\n"<b>"\n\t"b" n\n', "A b\n"),
        ("^A/a<n>$[<b> ]^b\\/c/b<n>$^./.<sent>$[\n]", "A b/c.\n"),
    ],
)
def test_analysed_text_is_spaced_as_far_as_its_format_tells(run, given, text):
    assert run(given, "--to", "text") == text


def test_a_blank_line_parts_two_files(run, write):
    assert run("", write("a", "One."), write("b", "\ufeffTwo.\n"), "--to", "text") == "One.\n\nTwo.\n"


def test_a_terminal_gets_no_control_characters(pack, write):
    assert at_terminal("run", *pack, "-q", "--to", "text", write("a", "A \x1b[2J b.\n")) == "A \ufffd[2J b.\n"
