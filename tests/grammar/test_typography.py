"""A grammar that was pasted from a word processor is read as it was meant, or refused at the place."""

import unicodedata

import pytest

from tests.grammar.conftest import stream

SENTENCE = '"<Gave up>"\n\t"give up" v <n:-2>\n\t"other" x\n"<on>"\n\t"part-time" p\n'


@pytest.fixture
def alone(cli, write):
    """Runs rules with no lexicon, so that words are compared exactly."""
    return lambda rules, text=SENTENCE: cli("run", "-g", write("g.cg3", rules + "\n"), "--keep-ambiguous", stdin=text)


@pytest.mark.parametrize(
    "tag",
    ["“give up”", "„give up“", "”give up”", "‘give up’", "«give up»", "«\xa0give up\xa0»", '"give up”', '“give up"']
    + ["“give.*”r", "“GIVE UP”i", "“<Gave up>” v"],
)
def test_curly_quotes_are_read_as_straight_with_a_warning(alone, tag):
    result = alone(f'LIST Quotes = “ ” "“" ; # “a comment”\nSELECT ({tag}) IF (1 (“part-time”)) (1 ("<on>")) ;')
    assert result.status == 0 and "other" not in result.out
    assert result.err.startswith("warning: g.cg3:2:9: these curly quotes") and result.err.count("warning") == 1


def test_curly_quotes_in_lists_and_before_a_rule(alone):
    assert "other" not in alone("LIST A = “a” “;” “)” “give up”;\n“<Gave up>” SELECT A ;").out


@pytest.mark.parametrize(
    "rule",
    [
        "SELECT\xa0(v)\u2009IF\u202f(1\xa0(p))\u3000;",
        'SELECT ("give\xa0up") ;',
        'LIST A = "a" "give\u202fup" ; SELECT A ;',
        'SELECT ("give\xa0u."r) ;',
        'SELECT ("gi\xadve up\u200b") ;',
        'SELECT ("give.*"\u200br) ;',
        'SELECT (v) IF (1 ("part\u2011time")) ;',
        "\u200bSELECT\u2060 (\u200bv\u200d \ufeff) IF\u200e (1 (p))\u200b;",
        "LIST A\u200b = v ; SELECT \u200bA ;",
        "SELECT (v\ufe0f) ;",
        'SUBSTITUTE ("give\xa0up") ("quit") (v) ; SELECT ("quit") ;',
        'SELECT (v) OR ("a\u2028b") ;# “a comment”',
        "SELECT (<n:\u200b-2>) ;",
        "SELECT (<n<\u22121>) ;",
        "ADD (n\u200bew) (v) ; SELECT (new) ;",
    ],
)
def test_odd_spaces_and_invisible_characters_are_read_as_meant(alone, rule):
    result = alone(rule)
    assert (result.status, result.err) == (0, "") and "other" not in result.out


@pytest.mark.parametrize(
    ("rule", "column", "said"),
    [
        ("SELECT (v) IF (–1 (p)) ;", 16, "EN DASH). Write `-`"),
        ("SELECT (v) IF (*−1 (p)) ;", 16, "MINUS SIGN"),
        ("SELECT (v) – (p) ;", 12, "EN DASH"),
        ("SET A = (v) — (p) ;", 13, "EM DASH"),
        ("WEIGHT –1.5 (v) ;", 8, "EN DASH"),
        ("SELECT SUB:–1 (v) ;", 8, "EN DASH"),
        ("SOFT‑DELIMITERS = a ;", 1, "NON-BREAKING HYPHEN"),
        ("SEL\u200bECT (v) ;", 1, "ZERO WIDTH SPACE). Delete it."),
        ("LIST Noun = n ; SELECT No\xadun ;", 24, "SOFT HYPHEN"),
    ],
)
def test_an_error_names_the_odd_character(alone, rule, column, said):
    result = alone(rule)
    assert result.status == 2 and result.err.startswith(f"g.cg3:1:{column}: ") and said in result.err


@pytest.mark.parametrize(
    ("tag", "fitting", "other"),
    [
        ('"\xad"', "\xad", "-"),
        ('"–"', "–", "-"),
        ('".*\xad.*"r', "a\xadb", "ab"),
        ('"می\u200cرود"', "می\u200cرود", "میرود"),
        ('"a”"', "a”", "a"),
        ('"“a”"', "“a”", "a"),
        ('"gi\xadve"', "gi\xadve", "gave"),
    ],
)
def test_a_tag_that_means_such_a_character_keeps_it(alone, tag, fitting, other):
    result = alone(f"ADD (x) ({tag}) ;", stream(f"{fitting}/a {other}/a"))
    assert (result.out, result.err) == (stream(f"{fitting}/a,x {other}/a"), "")


@pytest.mark.parametrize("forms", [("NFC", "NFD"), ("NFD", "NFC"), ("NFD", "NFD")])
def test_decomposed_accents_match_in_patterns_that_capture_and_in_substitutions(alone, forms):
    rules = 'ADD (<$1>v) ("é(t)é"r) ; SUBSTITUTE ("été") ("summer") (<t>) ;'
    result = alone(unicodedata.normalize(forms[0], rules), unicodedata.normalize(forms[1], stream("été/n")))
    assert result.out.endswith('\t"summer" n <t>\n')


def test_with_a_lexicon_either_apostrophe_serves_for_captures_and_substitutions(run):
    result = run("""ADD (<$1>v) ("(d)'"r) ; SUBSTITUTE ("d'") ("de") (<d>) ;""", "d’/p")
    assert result.out.endswith('\t"de" p <d>\n')


def test_a_rule_names_an_expression_with_a_letter_that_the_lexicon_respells(cli, write):
    files = ["-l", write("l.txt", "\u095ba b\n"), "-g", write("g.cg3", 'ADD (named) (<mwe> "\u095ba b") ;')]
    assert "named" in cli("run", *files, stdin=stream("\u095ba b")).out
