"""Examples in comments, under `lattice test` and through the library."""

import shlex
import subprocess
import sys

import pytest

import lattice

LEXICON = "CLASS phrasal : , category VPC, inflects 1\n    ambiguous 1??2 : v, -\n\ntake off : phrasal\n"
GLOSSARY = "#= he:prn took/take:v the:det book:n/:v off:adv/:pr\n"
WORD_RULE, MWE_RULE = "REMOVE:word (v) IF (-1 (det)) ;", "REMOVE:mwe (<mwe>) IF (1 (det)) ;"
CUTTING = 'REMOVE (v) IF (-1* (det)) ;\nDELIMITERS = "<.>" ;'


@pytest.fixture
def tested(cli, write):
    def tested(grammar, lexicon=LEXICON, *options):
        write("pack/a.cg3", grammar + "\n"), write("pack/b.mwe", lexicon + "\n"), write("pack/c.cg3", GLOSSARY)
        return cli("test", "--pack", "pack", *options)

    return tested


@pytest.mark.parametrize(
    ("rule", "example", "complaint"),
    [
        (WORD_RULE, "+ the [book]", None),
        (WORD_RULE, "+ The book", None),
        (WORD_RULE, "- he [book]", None),
        (WORD_RULE, "- the book [book]", None),
        (WORD_RULE, "+ the book [book]", "REMOVE:word should act on book (3)"),
        (WORD_RULE, "- the [book]", "REMOVE:word should not act on book (2)"),
        (WORD_RULE, "- he book the book", "REMOVE:word should not act"),
        (WORD_RULE, "+ the [took]", "REMOVE:word should act on took (2)"),
        (WORD_RULE, "- he [cook]", "this example shows nothing of REMOVE:word, as cook (2) has no analysis"),
        (WORD_RULE, "- she cooks", "as no word has an analysis"),
        (WORD_RULE, "+ the [run:n,<Correct!>/:v/:x]", None),
        (WORD_RULE, "+ the [run:n/:v/:x,<Correct!>]", "wrong reading"),
        (MWE_RULE, "+ [took] the book [off] the book", None),
        (MWE_RULE, "- he [took off].", None),
        (MWE_RULE, "+ he [took off].", "REMOVE:mwe should act on took off (2, 3)"),
        (MWE_RULE, "- [took] the book the [off]", "as the lexicon proposes nothing for took … off (1, 5)"),
        (MWE_RULE, "- [took] off the book", "acts on the MWE took off (1, 2), so bracket all of its words"),
        ("WEIGHT 1 (<mwe>) IF (-1 (prn)) ;", "+ he [took off]", None),
        ("WEIGHT 1 (<mwe>) IF (-1 (prn)) ;", "+ [took off]", "the rule on line 2 should act"),
        ("MAP:subject (@s) (prn) IF (p (v)) ;", "+ [he>2] took>0", None),
        ("MAP:subject (@s) (prn) IF (p (v)) ;", "- [he] took", None),
        ('ADDCOHORT:it ("<it>" "it" x) AFTER (prn) IF (1 (v)) ;', "+ he took [he] took", None),
        ("REMCOHORT:it (det) IF (1 (n)) ;", "+ the book [the] book", None),
        ("DELIMIT:it (v) IF (1 (det)) ;", "+ he [took] the book", None),
        (CUTTING, "- the book. [book]", None),
        (CUTTING, "+ he took. the book [book]. he", None),
        (CUTTING, "- the book. book", "needs brackets, all in one of them"),
        (CUTTING, "- the [book. book]", "needs brackets, all in one of them"),
        (CUTTING.replace("-1*", "-1*W"), "+ the book. [book]", None),
        ("REMOVE:far (v) IF (-1*W (det)) ;", "+ the [book]\n#- he [book]", None),
    ],
)
def test_examples_of_rules(tested, rule, example, complaint):
    result = tested(f"#{example}\n{rule}")
    assert (result.status, result.err) == (int(bool(complaint)), "")
    assert (complaint or "all passed") in result.out.split("\n")[0]


@pytest.mark.parametrize(
    ("name", "lexicon"),
    [
        ("l.mwe", LEXICON.replace("take off :", "{}\ntake off :")),
        ("l.mwe", LEXICON + "  {}\ntake on : phrasal\n"),
        ("l.txt", "take on\n{}\ntake off\n"),
        (
            "l.edbl",
            "{}\n<take off, 0, 1, take, +, take, 1>\n<take off, 0, 2, off, -, off, 1>\n<take off, 0, 12, -, (%, -)>",
        ),
    ],
)
def test_examples_of_entries(cli, write, name, lexicon):
    for example, status in ("+ [took/take:v off]", 0), ("- [took/take:v off]", 1), ("- off take:v", 0), ("+ off", 1):
        result = cli("test", "-l", write(name, lexicon.format(f"#{example}")))
        assert result.status == status, result.out + result.err
        assert not status or "`take off` should" in result.out


def test_a_failure_shows_the_lattice_and_the_context_that_failed(tested):
    assert tested(f"#+ he [book] it\n{WORD_RULE}").out == (
        """\
FAIL pack/a.cg3:1: REMOVE:word should act on book (2)
  #+ he [book] it

  1 he    ✓ "he" prn
  2 book  ✓ "book" n
          · "book" v
  3 it    ✓ "it"

  REMOVE:word (v) IF (-1 (det)) ;  (pack/a.cg3:2)
    Not on "book" v of book (2):
      {he} [book] it
      (-1 (det)) fails: he (1) is not (det)
  Note: nothing analyses `it`; write `form/lemma:tag`, add a `#=` line, or use --analyser.

1 example: 1 failed; 1 rule lacks a `#+` or a `#-`
"""
    )


def test_verbose_says_what_decided_and_which_rules_lack_an_example(tested):
    out = tested(f"#- he [book]\n{WORD_RULE}\n{MWE_RULE}", LEXICON, "--verbose").out
    assert out.startswith("PASS pack/a.cg3:1: REMOVE:word #- he [book]\n") and "he (1) is not (det)" in out
    assert "pack/a.cg3:2: word has no `#+`\npack/a.cg3:3: mwe has no `#+` or `#-`\n" in out


@pytest.mark.parametrize(("name", "count"), [("word", "1 example:"), ("take off", "2 ex"), ("a.cg3", "4 ex")])
def test_only_some_examples(tested, name, count):
    grammar = f"#- he [book]\n{WORD_RULE}\n" + "#- [took off]\n" * 3 + MWE_RULE
    assert tested(grammar, LEXICON + "#- off\n" * 2, "--only", name).out.startswith(count)


@pytest.mark.parametrize(
    ("grammar", "lexicon", "warning"),
    [
        (f"#- teh [book]\n{WORD_RULE}", "", "a.cg3:1:4: this example may pass only because nothing analyses `teh`"),
        ("", "#- [takes] it [off]", "may pass only because nothing analyses `takes`"),
        ("", "#- [off] it [take]", None),
        (f"#+ the [book]\n{WORD_RULE} #- he [book]", "", "a.cg3:2:33: this looks like an example, but is not run"),
        (f"#+ the [book]\n#-he [book]\n{WORD_RULE}", "", "a.cg3:2:1: this looks like an example"),
        (f"#+ the [book]\n# write #+ the [book]\n#--- [x]\n{WORD_RULE}", "", None),
    ],
)
def test_slips_that_would_pass_unseen(tested, grammar, lexicon, warning):
    result = tested(grammar or WORD_RULE, LEXICON + lexicon)
    assert result.status == 0 and (warning in result.err if warning else not result.err)


def test_a_glossary_cuts_an_elided_word(tested):
    assert tested(f"#= l':det  homme:n/:v\n#+ l'[homme]\n#+ L'homme\n{WORD_RULE}").status == 0


def test_whose_example_it_is(write):
    write("included.cg3", "#- d\nREMOVE:included (x) ;\n")
    grammar = "#+ a\nLIST A = a ;\nREMOVE:next A ;\n  #- b\nREMOVE (b) ;\n#+ c\n\n"
    grammar += "INCLUDE included.cg3 ;\n\n#+ e\n#REMOVE A ;\n"
    pack = lattice.load(grammars=[write("g.cg3", "#---\n#=====\n#-x\n" + grammar.replace("\n", "\r\n"))])
    assert [(e.line, e.positive, e.text, e.subject) for e in pack.examples()] == [
        (4, True, "a", "REMOVE:next"),
        (7, False, "b", "REMOVE (b) ;"),
        (9, True, "c", "REMOVE (b) ;"),
        (13, True, "e", ""),
        (1, False, "d", "REMOVE:included"),
    ]
    with pytest.raises(AssertionError, match="g.cg3:13: this example is in a paragraph with no rule or entry"):
        pack.examples()[3].check()


def test_a_glossary_serves_its_own_file_first_then_its_folder(cli, write):
    write("one/a.cg3", "#= x:n/:v  a\\ b:det\n")
    near, own = f"#+ A b [x]\n{WORD_RULE}\n", f"#= x:n\n#- a b [x]\n{WORD_RULE}\n"
    for name, grammar, status in ("one/b.cg3", near, 0), ("one/b.cg3", own, 0), ("two/b.cg3", near, 1):
        assert cli("test", "-g", "one/a.cg3", "-g", write(name, grammar)).status == status


def test_a_grammar_with_examples_loads_in_vislcg3(write, peer):
    grammar = write("g.cg3", f'DELIMITERS = "<.>" ;\n{GLOSSARY}#+ the [book]; "x" (\n#- a\\ b:c>1\n{WORD_RULE}\n')
    assert subprocess.run([peer("vislcg3"), "-g", grammar, "--grammar-only"], capture_output=True).returncode == 0


def test_examples_run_under_pytest(write):
    write("pack/a.cg3", f"{GLOSSARY}#+ the [book]\n#- the [book]\n{WORD_RULE}\n")
    decorator = "@pytest.mark.parametrize('example', lattice.load(pack='pack').examples(), ids=str)"
    module = write("test_it.py", f"import lattice, pytest\n{decorator}\ndef test_it(example):\n    example.check()\n")
    out = subprocess.run([sys.executable, "-m", "pytest", "-q", module], capture_output=True, text=True).stdout
    assert "1 failed, 1 passed" in out and "pack/a.cg3:3: REMOVE:word should not act on book (2)" in out


TAGGER = r"""
import re, sys
open("calls", "a").write("x")
TAGS = {"the": ["det"], "le": ["det"], "book": ["n", "v"], "a few": ["det"]}
text = sys.stdin.read()
for word in re.findall(r"a few|\w+|\S", text.replace("Qzxqzx", "") if sys.argv[1:] else text) + ["."]:
    for form in ["de", "le"] if word == "du" else [word]:
        print(f'"<{form}>"', *[f'\t"{form}" {tag}' for tag in TAGS.get(form.lower(), ["x"])], sep="\n")
"""


@pytest.fixture
def tagger(write):
    """It merges *a few*, splits *du*, and adds a full stop."""
    return shlex.join([sys.executable, write("tagger.py", TAGGER)])


@pytest.mark.parametrize(("option", "calls"), [("", 1), (" drop-unknown-words", 6)])
def test_an_analyser_with_tokens_of_its_own(cli, write, tmp_path, tagger, option, calls):
    examples = (
        "#+ The [book]\n#+ book a few [book]\n#+ du [book]\n#- the [book:n] x\n#- the, [book]\n#+ a:det [b:n/:v]\n"
    )
    grammar = write("g.cg3", f"{examples}REMOVE (v) IF (-1 (det)) (0 (<<<)) ;\n")
    assert cli("test", "-g", grammar, "--analyser", tagger + option) == (0, "6 examples: all passed\n", "")
    assert len((tmp_path / "calls").read_text()) == calls


def test_its_answers_can_be_kept_as_a_glossary(cli, write, tagger):
    grammar = f"#= the:det\n#+ a few [book]\n#- the x:y [book]\n{WORD_RULE}\n"
    glossary = cli("test", "-g", write("g.cg3", grammar), "--analyser", tagger, "--glossary").out
    assert glossary == "#= a\\ few:det\n#= book:n/:v\n"
    assert cli("test", "-g", "g.cg3").status == 1
    assert cli("test", "-g", write("g.cg3", grammar + glossary), "--analyser", "false").status == 0


def test_a_glossary_warns_where_it_cannot_stand_in(cli, write, tagger):
    result = cli("test", "-g", write("g.cg3", f"#+ du [book]\n{WORD_RULE}"), "--analyser", tagger, "--glossary")
    assert "The analyser has `de|le|book`, and a glossary gives `du|book`." in result.err


def test_an_examples_text_is_never_a_command(cli, write, tmp_path, tagger):
    grammar = write("g.cg3", f"#+ $(touch x) `touch x`; touch x; the [book]\n{WORD_RULE}\n")
    assert cli("test", "-g", grammar, "--analyser", tagger).status == 0
    assert not (tmp_path / "x").exists()


def test_the_basque_analyser(cli, write, peer):
    command = f"{peer('apertium-destxt')} | lt-proc -w {peer('/usr/share/apertium/apertium-eu-es/eu-es.automorf.bin')}"
    grammar = write("g.cg3", '#+ "[Lan egiten]" du\n#- [Lan egin]\nADD (x) (<mwe> <gap:0>) IF (1 (<<<)) ;\n')
    lexicon = write("l.txt", "lan egin\n")
    assert cli("test", "-l", lexicon, "-g", grammar, "--analyser", command).out == "2 examples: all passed\n"


@pytest.mark.parametrize(
    ("grammar", "options", "message"),
    [
        (WORD_RULE, [], "there is nothing to test"),
        (f"#+ the [book\n{WORD_RULE}", [], "pack/a.cg3:1:8: this `[` is not closed"),
        (f"#= a:n b\n{WORD_RULE}", [], "pack/a.cg3:1:8: `b` has no analysis"),
        (f"#+ x\n{WORD_RULE}", ["--analyser", "echo no file >&2; exit 3"], "ended with status 3\nno file"),
        (f"#+ x\n{WORD_RULE}", ["--analyser", "cat"], "<the analyser's output>:1:1: this does not look like analysed"),
        (f"#+ x\n{WORD_RULE}", ["--analyser", "true"], "gave no words"),
        (f"#+ x\n{WORD_RULE}", ["--glossary"], "`--glossary` needs `--analyser`"),
        (f"#+ x\n{WORD_RULE}", ["--html", "pack/b.mwe"], "`--html` would overwrite `pack/b.mwe`"),
        (f"#+ x\n{WORD_RULE}", ["--table"], "`--table` needs a gold file"),
    ],
)
def test_bad_usage(tested, grammar, options, message):
    result = tested(grammar, LEXICON, *options)
    assert result.status == 2 and message in result.err
