"""Every word knows its place, and the text can be rebuilt from the output, however it arrives."""

import json
import re

import conllu
from hypothesis import example, given
from hypothesis import strategies as st

from lattice.formats.options import FormatOptions
from lattice.formats.writing import render
from tests.analysis.texts import analyser, read

SMALL = analyser()
PARTS = [
    *"gave up The She du Du des didn't qu'du qu’des deu-se Dr. etc. m.in. J. 1. 2) 1,5 a@b.c www.a.b é e\u0301".split(),
    *"""İ ß 😀 שלום 你 。 . ! ... , : - • # _ " ' » ( ) | \\ = \\s \u00ad \u0301""".split(),
    *[" "] * 12,
    *["\n", "\n", "\n\n", "\r\n", "\r", "\t", "\u00a0", "\u2028", "\x85", "\f", "\u200f", "\x1b[31m", "\x1b", "\x7f"],
]
any_character = st.characters(codec="utf-8", exclude_characters="\0\ufeff")
texts = st.lists(st.sampled_from(PARTS) | st.sampled_from(PARTS) | any_character, max_size=30).map("".join)
ESCAPES = dict(zip("strnp\\", " \t\r\n|\\", strict=True))


def written(text, format):
    return "".join(render(read(SMALL, text), format, FormatOptions()))


def unescaped(value):
    return re.sub(r"\\(u....|.)", lambda found: ESCAPES.get(found[1]) or chr(int(found[1][1:], 16)), value)


def outline(sentences):
    return [(s.id, s.before, [(w.form, w.source, w.after, w.span, w.line) for w in s.words]) for s in sentences]


@given(texts)
def test_the_words_hold_the_text_and_their_places(text):
    rebuilt = ""
    for sentence in read(SMALL, text):
        rebuilt += sentence.before
        for word in sentence.words:
            assert word.form.strip()
            assert word.span[1] == len(rebuilt + word.source) and (not word.source or word.span[0] == len(rebuilt))
            rebuilt += word.source + word.after
    assert rebuilt == text


@given(texts, st.lists(st.integers(0, 80), max_size=8))
@example("\x1b[31mgave up", [2])
@example("a \x1b[1;31m\x1b[Kb c", range(20))
@example("a\x1b[1;31mb c", range(20))
@example("1. She\r\n\r\ngave. Up", range(20))
def test_the_pieces_in_which_it_is_read_do_not_matter(text, cuts):
    cuts = [0, *sorted(cuts), None]
    pieces = [text[start:stop] for start, stop in zip(cuts, cuts[1:], strict=False)]
    assert outline(read(SMALL, *pieces)) == outline(read(SMALL, text))


@given(texts, st.integers(0, 20))
@example("a b\n\n1. She gave. Up we go", 3)
def test_a_text_is_cut_for_two_processes_only_where_a_sentence_begins(text, start):
    assert SMALL.cut(text, start) in [None, *[each.words[0].span[0] for each in read(SMALL, text) if each.words]]


@given(texts.map(lambda text: f"{text} a"), st.sampled_from(["conllu", "cupt"]))
def test_it_is_rebuilt_from_conllu_and_cupt(text, format):
    rebuilt = ""
    for row in [line.split("\t") for line in written(text, format).split("\n") if line[:1].isdigit()]:
        if row[9] != "_":
            misc = {key: unescaped(value) for key, value in [item.split("=", 1) for item in row[9].split("|")]}
            rebuilt += misc.get("SpacesBefore", "")
            token = misc.get("SpacesInToken", row[1])
            assert misc["TokenRange"] == f"{len(rebuilt)}:{len(rebuilt + token)}"
            rebuilt += token + misc.get("SpacesAfter", "" if "SpaceAfter" in misc else " ")
    assert rebuilt == text


@given(texts.map(lambda text: f"{text} a"))
def test_it_is_rebuilt_from_json_lines(text):
    rebuilt = ""
    for sentence in map(json.loads, written(text, "jsonl").split("\n")[:-1]):
        rebuilt += sentence.get("before", "")
        for word in sentence["words"]:
            own = word.get("text", word["form"])
            assert not own or text[word["start"] : word["end"]] == own
            rebuilt += own + word.get("after", "")
    assert rebuilt == text


@given(texts)
def test_the_conllu_library_reads_the_same_words(text):
    theirs = [[w["form"] for w in each if isinstance(w["id"], int)] for each in conllu.parse(written(text, "conllu"))]
    assert theirs == [[word.form for word in each.words] for each in read(SMALL, text) if each.words]
