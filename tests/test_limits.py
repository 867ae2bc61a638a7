"""Past each limit comes a refusal, and a pack runs nothing. Limits that are slow to reach are lowered."""

import gzip
import os
import re
import subprocess
import sys

import pytest

from lattice import LatticeError, load
from lattice.grammar.contexts import compiler
from lattice.grammar.reading import loading
from lattice.model import lattice
from lattice.text import regexes as patterns
from lattice.text import sources
from lattice.text.backtracking import work
from lattice.text.errors import Place
from lattice.text.sources import Source, read_text
from tests.formats.samples import analyses, each_format, sample, tsv
from tests.fuzz.targets import SAMPLES

TEXT = "^a/a<x>/a<y>$ " * 30
LONG_WORD = f"^{'a' * 60}/{'a' * 60}<n>/b<n>$ ^b/b<n>$"


def series(first, step, count=40):
    return first + "".join(step.format(i=i, j=i + 1) + "\n" for i in range(count))


def row(count):
    return sample("conllu", [" ".join(["a/a/X"] * count)])


@pytest.fixture
def refusal(cli, write):
    """`refusal({"g.cg3": text}, input)` is the message of a run with these files as its pack."""

    def refusal(files, text=TEXT):
        for name, content in files.items():
            write(f"pack/{name}", content)
        result = cli("run", *(["--pack", "pack"] if files else []), stdin=text)
        assert result.status == 2
        return result.err

    return refusal


@pytest.mark.parametrize(
    ("grammar", "said"),
    [
        (series("LIST S0 = x ;", "SET S{j} = S{i} OR S{i} ;"), "g.cg3:17:11: written out, this set"),
        ("INCLUDE g.cg3 ;", "included in itself"),
        (series("TEMPLATE 0 = (1 (z)) ;", "TEMPLATE {j} = (T:{i}) OR (T:{i}) ;") + "SELECT (x) (T:40) ;", "steps"),
        ("SELECT (x) (0** (x) " + "LINK 0** (x) " * 12 + "LINK 1 (z)) ;", "g.cg3:1: this rule takes more than"),
        ("SELECT (x) " + "(" * 3000 + "1 (x)" + ")" * 3000 + " ;", "g.cg3:1:1: this statement nests"),
        ("SELECT (x) (0 (x) " + "LINK 0 (x) " * 1000 + ") ;", "g.cg3:1: this rule's contexts go too deep"),
        ('SUBSTITUTE REPEAT ("(.*)"r) ("$1$1"v) ("(.*)"r) ;', "grows past 10,000 characters"),
        (series("", "COPY (t{i}) (*) ;"), "grow without end"),
        ('SELECT ("((a{999}){999}){999}\\\\p{L}"r) ;', "g.cg3:1:9: this regular expression has more than"),
        ("INCLUDE /dev/null ;", "there is no file"),
        ("INCLUDE a\0b ;", "there is no file"),
        ("EXTERNAL ONCE /bin/true (*) ;", "`EXTERNAL` is not supported"),
        ('CMDARGS += "-O x" ;', "`CMDARGS` is not supported"),
    ],
    ids=lambda value: value[-30:],
)
def test_a_grammar_whose_work_has_no_end(refusal, monkeypatch, grammar, said):
    monkeypatch.setattr(compiler, "MOST_STEPS", 2000)
    assert said in refusal({"g.cg3": grammar}, TEXT if "COPY" not in grammar else "^a/a<x>$")


@pytest.mark.parametrize(
    "files",
    [
        {"g.cg3": 'SELECT ("(a|aa)+b"r) ;'},
        {"g.cg3": 'SELECT ("(a|aa)+\\\\p{Lu}"r) ;'},
        {"l.mwe": 'TAG T : "(a|aa)+b"r\n{T} b :\n    ambiguous 12 : %, %\n'},
        {"l.mwe": "PATTERN p : category X\n    /(a|aa)+b/ b\n"},
    ],
)
def test_a_regular_expression_is_stopped(refusal, monkeypatch, files):
    monkeypatch.setattr(patterns, "MOST_SECONDS", 0.02)
    for _ in "cold", "from the cache":
        assert re.match(r"pack/[gl]\.\w+:[12]:\d+: the regular expression .* takes too long", refusal(files, LONG_WORD))


def test_a_patterns_slow_regular_expression_is_pointed_at(refusal, monkeypatch):
    monkeypatch.setattr(patterns, "MOST_SECONDS", 0.02)
    for _ in "cold", "from the cache":
        said = refusal({"l.mwe": "PATTERN p : category X\n    /c/ /(a|aa)+b/\n"}, LONG_WORD)
        assert said.startswith("pack/l.mwe:2:9: the regular expression")


@pytest.mark.parametrize(
    ("pattern", "length", "quick"),
    [
        ('^"<.*(ing|ed)s?>"$', 1000, True),
        ("^[(*+]+\\(+$", 63, True),
        (".*a.*a.*b", 20, True),
        (".*a.*a.*b", 1000, False),
        ("(a+)+b", 30, False),
        ("(a|a){2,}?b", 30, False),
        ("a?" * 30 + "a" * 30, 30, False),
        ("(a|a)" * 30 + "b", 30, False),
        ("(?x) (a|a) # (\n * b", 30, False),
        ("(a|a)(?#[)*b]", 30, False),
    ],
)
def test_only_a_search_that_must_be_short_goes_untimed(pattern, length, quick):
    assert patterns.searcher(pattern, False, lambda: Place("")).is_quick(length) == quick


@pytest.mark.parametrize(
    ("pattern", "ignore_case", "timed"),
    [
        ('^"<\\p{Lu}>"$', False, False),
        ("\\p{Lu}[sß]", True, True),
        ("\\p{L}+\\p{L}+x", False, True),
        ("(\\p{L}|a)x", False, True),
        ("\\p{L}{e<=9}", False, True),
    ],
)
def test_icu_syntax_goes_untimed_only_where_it_cannot_backtrack(pattern, ignore_case, timed):
    search = patterns.searcher(pattern, ignore_case, lambda: Place(""))
    assert (search.for_short_texts() is search) == timed


def test_long_texts_get_the_same_answers():
    many = patterns.RegexSet()
    for bit, pattern in enumerate(["^a.*b$", "^(.*)*c$", "^\\p{Ll}+$"]):
        many.add(patterns.searcher(pattern, False, lambda: Place("")), 1 << bit)
    assert {many.matching("a" * length + "c") for length in range(400)} == {0b110}
    assert work("(ab{10}){10}", 1).size > 100


@pytest.mark.parametrize(("name", "line"), [("{}.cg3", "INCLUDE {}.cg3 ;"), ("{}.mwe", "INCLUDE {}.mwe")])
def test_includes_nest_only_so_deep(refusal, name, line):
    files = {name.format(i): line.format(i + 1) for i in range(45)} | {name.format(45): ""}
    assert "more than 40 deep" in refusal(files)


@pytest.mark.parametrize(
    "text",
    [
        "PATTERN p : category X\n    a = " + "1 + " * 2000 + "1\n",
        series("", "PATTERN p{i} : category X\n    <p{j}>", 400) + "PATTERN p400 :\n    a\n",
        series("", "CLASS c{i} : c{j}", 900) + "CLASS c900 :\n    ambiguous 12 : -, -\n",
        "TAG T : " + "not " * 3000 + "A\n",
        "a b :\n    ambiguous 12 : " + "not " * 3000 + "A, -\n",
    ],
    ids=["formula", "patterns", "classes", "tag", "schema"],
)
def test_a_lexicon_that_nests_too_deeply_is_pointed_at(refusal, text):
    assert re.match(r"pack/l.mwe:1:\d+: this statement nests", refusal({"l.mwe": text}))


def test_includes_that_double(refusal, monkeypatch):
    monkeypatch.setattr(loading, "MOST_INCLUDES", 50)
    files = {f"{i}.cg3": f"INCLUDE {i + 1}.cg3 ;" * 2 for i in range(30)} | {"30.cg3": ""}
    assert "more than 50 INCLUDE" in refusal(files)


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="there are no named pipes")
@pytest.mark.parametrize(
    ("files", "pipe"),
    [({"g.cg3": ""}, "pack/l.txt"), ({"g.cg3": "INCLUDE ../p ;"}, "p"), ({"l.mwe": "INCLUDE ../p.txt"}, "p.txt")],
)
def test_a_pack_opens_no_pipe(refusal, write, files, pipe):
    write("pack/README", "")
    os.mkfifo(pipe)
    assert re.search("cannot hold a pipe|there is no file", refusal(files))


@each_format
def test_an_endless_line(refusal, monkeypatch, format):
    monkeypatch.setattr(sources, "LONGEST_LINE", 1_000_000)
    opening = {"apertium": "^", "jsonl": '{"'}.get(format, "#")
    endless = gzip.compress((sample(format) + opening).encode()) + gzip.compress(b"a" * 1_000_000) * 1000
    assert "more than 1,000,000 characters" in refusal({}, endless)


def test_an_endless_sentence(refusal, monkeypatch):
    monkeypatch.setattr(sources, "MOST_LINES", 1000)
    assert "this sentence has more than 1,000 lines" in refusal({}, "1\ta" + "\t_" * 8 + "\n" + "# a comment\n" * 9000)


@pytest.mark.parametrize(("jobs", "format"), [(1, "conllu"), (2, "cupt"), (1, "cg"), (1, "apertium")])
@pytest.mark.parametrize(
    ("limit", "filler", "said"), [("LONGEST_LINE", "a", "characters"), ("MOST_LINES", "\n#", "lines")]
)
def test_a_sentence_is_measured_wherever_it_lies(cli, monkeypatch, jobs, format, limit, filler, said):
    """These texts are shorter than a block, so that telling the format has read all of them."""
    monkeypatch.setattr(sources, limit, 3000)
    for before in "", sample(format):
        for count, status in (2000, 0), (3001, 2):
            comment = f"[{filler * count}]" if format == "apertium" else f"#{filler * count}\n"
            result = cli("run", "-j", jobs, stdin=before + comment + sample(format))
            assert result.status == status and (f"more than 3,000 {said}" in result.err) == bool(status)


@pytest.mark.parametrize(
    "read", [read_text, lambda name: list(Source.open(name).lines()), lambda name: list(load().run(name))]
)
def test_a_line_may_be_just_as_long_as_the_limit(write, monkeypatch, read):
    monkeypatch.setattr(sources, "LONGEST_LINE", 1000)
    assert read(write("a", '{"words": [{"form": "a"}]}\n' + '{"words": [{"form": "a"}]}'.ljust(1000) + "\n"))
    with pytest.raises(LatticeError, match="a:2: a line has more than 1,000 characters"):
        read(write("a", '{"words": [{"form": "a"}]}\n' + '{"words": [{"form": "a"}]}'.ljust(1001) + "\n"))


@pytest.mark.parametrize("text", ["Ab cd. " * 200, "a" * 1001, "^a/a<n>$^./.<sent>$" * 60])
def test_a_line_of_many_sentences_has_the_same_limit(cli, refusal, monkeypatch, text):
    monkeypatch.setattr(sources, "LONGEST_LINE", 1000)
    monkeypatch.setattr(sources, "_BLOCK", 300)
    assert "<stdin>:2: a line has more than 1,000 characters" in refusal({}, f"\n{text}")
    assert cli("run", "-z", stdin=f"{text[:950]}\0" * 3).status == 0


@pytest.mark.parametrize(("count", "status"), [(6000, 0), (120_000, 2)])
def test_many_comments_do_not_make_analysed_text_plain(cli, count, status):
    text = f"# {'a' * (1_200_000 // count)}\n" * count + sample("conllu")
    assert cli("run", stdin=text)[:2] == (status, "" if status else text)


def test_a_text_in_memory_has_the_same_limits():
    with pytest.raises(LatticeError, match="more than 100,000 lines"):
        list(load().run_text("#\n" * 100_000 + sample("conllu")))


def test_what_an_analyser_takes_ahead_is_no_one_sentence(cli, monkeypatch):
    monkeypatch.setattr(sources, "_BLOCK", 50)
    monkeypatch.setattr(sources, "MOST_LINES", 100)
    analyser = "sed -E 's/[A-Za-z]+/^&\\/&<n>$/g; s/[.]/^.\\/.<sent>$/'"
    assert cli("run", "--analyser", analyser, "--to", "cg", stdin="Tape.\n\n" * 200).out.count('"<Tape>"') == 200


@each_format
def test_a_long_text_is_no_long_sentence_and_a_long_word_comes_out_whole(cli, monkeypatch, format):
    monkeypatch.setattr(sources, "_BLOCK", 50)
    monkeypatch.setattr(sources, "_LONG", 400)
    monkeypatch.setattr(sources, "LONGEST_LINE", 9000)
    text = sample(format, [f"{'a' * 2000}/a/X ././PUNCT"] * 9)
    assert cli("run", "--from", format, stdin=text).out.count("a" * 2000) >= 9


def test_an_endless_lexicon_or_dictionary(write, monkeypatch):
    monkeypatch.setattr(sources, "LARGEST_FILE", 100_000)
    name = write("a.gz", gzip.compress(b"a" * 1_000_000) * 1000)
    with pytest.raises(LatticeError, match="this file has more than 100,000 characters"):
        read_text(name)
    with pytest.raises(LatticeError, match="a line has more than"):
        list(Source.open(name).lines())


@pytest.mark.parametrize(
    ("limit", "said"),
    [("MOST_WORDS", "25 words"), ("MOST_CANDIDATES", "25 candidate MWEs"), ("MOST_EFFORT", "so many MWEs overlap")],
)
def test_a_crowded_sentence(refusal, monkeypatch, limit, said):
    monkeypatch.setattr(lattice, limit, 25)
    assert said in refusal({"l.mwe": "a a :\n    sure 1?2 : -, -\n", "g.cg3": "REMOVE (<mwe>) ;"}, row(30))


@pytest.mark.parametrize(
    "text",
    [
        f"^a/{'a<x>+' * 100}a<x>$",
        '"<a>"\n\t"a" x\n' + '\t\t"a" x\n' * 100,
        '{"words": [{"form": "a", "readings": [' + '{"lemma": "a", "sub": ' * 101 + "null" + "}" * 101 + "]}]}",
    ],
    ids=["apertium", "cg", "jsonl"],
)
def test_subreadings_nest_only_so_deep(cli, refusal, text):
    assert refusal({}, f"\n{text}").startswith("<stdin>:2:1: a reading has more than 100 levels")
    assert cli("run", "--pass-malformed", stdin=text)[:2] == (0, text)


def test_a_token_has_only_so_many_words_among_its_analyses(cli, write):
    words = write("words", analyses(f"b{{{','.join('a' * 101)}}}"))
    err = cli("run", "--analyses", words, stdin=tsv("b")).err
    assert err.startswith("<stdin>:1: a reading has more than 100 levels")


def test_a_match_with_too_many_analyses(refusal):
    entry = "a a a a a : , inflects 1 2 3 4 5\n    ambiguous in order : %\n"
    assert "more than 5,000 analyses" in refusal(
        {"l.mwe": entry}, f"^a{series('', '/a<{i}>', 9)}$ ".replace("\n", "") * 5
    )


def test_loading_and_running_start_no_program_and_unpickle_nothing(write):
    """The second run reads the parser's tables from the cache, since its files have been edited."""
    script = """if True:
        import sys, lattice
        barred = ("subprocess.", "os.system", "os.exec", "os.posix_spawn", "pickle.", "socket.", "sqlite3.load")
        sys.addaudithook(lambda event, _: event.startswith(barred) and print(event))
        list(lattice.load(pack="pack").run(sys.argv[1]))"""
    for edit in "12":
        for name in ("rules.cg3", "lexicon.mwe", "patterns.mwe", "tagging.weights"):
            write(f"pack/{name}", (SAMPLES / name).read_bytes() + f"# {edit}\n".encode())
        write("pack/__init__.py", "print('imported')")
        done = subprocess.run([sys.executable, "-c", script, SAMPLES / "text.cg"], capture_output=True, text=True)
        assert (done.returncode, done.stdout) == (0, ""), done.stderr
