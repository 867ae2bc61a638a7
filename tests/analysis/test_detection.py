"""Prose is taken for prose, and nothing else is."""

import io
import zipfile

import pytest

from lattice import formats
from lattice.text.sources import Source
from tests.analysis.texts import small_pack
from tests.formats.samples import sample

CONLLU, CG = sample("conllu"), sample("cg")
PROSE = {
    "one word": "Hello",
    "indented": "\tShe gave up.\n\tHe did not.\n",
    "indented speech": '\t"Stop," she said.\n\t"No"\n',
    "indented quotation": '  "Hamlet" is a play\nthat she\ngave up\nlong ago.\n',
    "quoted words": '"Yes" she said.\n"No," he said\n',
    "a quoted line": '"She gave up."\n',
    "columns": "name\tremark\nAnn\tShe gave up.\n",
    "numbered lines": "1\tShe gave up.\n2\tHe did not.\n",
    "numbered with stops": "1.\tIntroduction\n2.\tMethod\n",
    "a date and columns": "2020-01-02\tAnn\tShe gave up.\n2020-01-03\tBob\tHe did not.\n",
    "heading": "# Notes\n\nShe gave up.\n",
    "carriage returns alone": "# Notes\r\rShe gave up.\r",
    "only a heading": "# She gave up\n",
    "a heading that starts as a comment does": "# newparts for sale\n\nShe gave up.\n",
    "hashtags": "#monday she gave up #tired\n",
    "powers": "Take x^2 and y^3/4 for $5.\n",
    "a formula": "We know $a^2/b$ and $x^n < y$ well.\nShe gave up.\n",
    "a smiley": "^_^ she gave up\n",
    "a caret first": "^ This costs $5 and/or more.\n",
    "brackets": "[Music] She gave up.\n",
    "braces": "{name} gave up.\n",
    "markup": '<p class="a">She gave up.</p>\n',
    "blanks to fill": "1. She gave _ the idea.\n2. He took _ his hat.\n",
    "a name of a tag": "A NOUN is a word.\nSo is a VERB\n",
    "subtitles": "1\n00:00:01,000 --> 00:00:02,000\nShe gave up.\n",
    "emoji": "😀",
    "right to left": "\u202bשלום עולם\u202c\n",
}
DAMAGED = {
    "spaces for tabs": CONLLU.replace("\t", " "),
    "aligned with spaces": CONLLU.expandtabs(),
    "commas": CONLLU.replace("\t", ","),
    "semicolons": CONLLU.replace("\t", ";"),
    "quoted cells": "".join('"' + line.replace("\t", '","') + '"\n' for line in CONLLU.split("\n") if line),
    "no numbers": "".join(line.partition("\t")[2] + "\n" for line in CONLLU.split("\n")),
    "five columns": CONLLU.replace("\t_" * 5, ""),
    "a title": "My corpus\n\n" + CONLLU,
    "cut at the start": CONLLU[7:],
    "cut in the first row": "# sent_id = 1\n1\tShe",
    "quoted in a mail": "".join(f"> {line}\n" for line in CONLLU.split("\n")),
    "one line": CONLLU.replace("\n", " "),
    "CG with curly quotes": CG.replace('"<', "“<").replace('>"', ">”").replace('\t"', "\t“").replace('" ', "” "),
    "CG with no quotes": CG.replace('"', ""),
    "CG with doubled quotes": CG.replace('"', '""'),
    "CG that is indented": "".join(f"    {line}\n" for line in CG.split("\n")),
    "CG with no forms": "".join(f"{line}\n" for line in CG.split("\n") if line[:1] == "\t"),
}


def docx():
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("word/document.xml", "<w:t>She gave up.</w:t>")
    return data.getvalue()


@pytest.mark.parametrize("text", PROSE.values(), ids=PROSE)
def test_prose_is_detected(text):
    assert formats.detect(Source("a", [text])) == formats.detect(Source("a", list(text))) == "text"


@pytest.mark.parametrize("text", DAMAGED.values(), ids=DAMAGED)
def test_damaged_analyses_are_an_error(cli, write, text):
    result = cli("run", *small_pack(write), write("a.txt", text))
    assert result.status == 2 and result.err.startswith("a.txt:")


def test_anything_is_prose_if_the_user_says_so(cli, write):
    assert "give up" in cli("run", *small_pack(write), "--from", "text", write("a.cg3", "1\tgave\tup\t_\n")).out


@pytest.mark.parametrize(
    ("content", "message"),
    [(b"%PDF-1.7\n%\xe2\xe3\n", "a PDF"), (docx(), ".docx"), (b"{\\rtf1 gave up}", "RTF"), (b"caf\xe9", "--encoding")],
    ids=["PDF", "docx", "RTF", "code page"],
)
@pytest.mark.parametrize("options", [(), ("--from", "text")])
def test_a_file_that_is_no_text_is_named_for_what_it_is(cli, write, content, message, options):
    result = cli("run", *small_pack(write), *options, write("a.txt", content))
    assert (result.status, result.out) == (2, "") and result.err.startswith("a.txt") and message in result.err


@pytest.mark.parametrize("text", ["", " \n\n"])
@pytest.mark.parametrize("options", [(), ("--from", "text")])
def test_an_empty_file_has_no_expressions(cli, write, text, options):
    result = cli("run", *small_pack(write), *options, write("a.txt", text))
    assert result.status == 0 and result.out.strip() in ("", "No expressions were found.")


@pytest.mark.parametrize("text", ["😀 gave 👍🏽 up", "\u202eשלום gave up", "\x1b[31mgave\x1b[0m up\x1b]0;a\x07"])
def test_odd_characters_hide_no_expression_and_do_not_reach_the_terminal(cli, write, text):
    out = cli("run", *small_pack(write), stdin=text).out
    assert "give up" in out and set(out).isdisjoint("\x1b\x07\u202e")


@pytest.mark.parametrize("suffix", ".cg3 .RLX .mwe .edbl .dic .weights .analyser .tagset".split())
@pytest.mark.parametrize("command", ["run", "check", "count", "explain"])
def test_a_file_of_a_pack_is_no_corpus(cli, write, command, suffix):
    result = cli(command, *small_pack(write), write(f"a{suffix}", "REMOVE (VERB) ;\n"))
    assert result.status == 2 and result.err.startswith(f"a{suffix}: ") and "--from text" in result.err


def test_a_stream_may_have_the_ending_of_a_grammar():
    assert formats.detect(Source("out.cg3", [CG])) == "cg"
