"""The statements of `.analyser` files, and their errors."""

import pytest

from lattice.analysis.analyser_file import escaped
from tests.analysis.texts import analysed, analyser, cut

ON_VERBS = 'SPLIT "(.+)(se)"r if VERB\nFORM dar : dar/VERB\nFORM cla : cla/NOUN\n'
CUTS = [
    ("ABBREVIATIONS approx.", "Approx. Ten", "Approx. Ten"),
    ('ABBREVIATIONS "[0-9]+\\."r', "am 3. Mai", "am 3. Mai"),
    ("ABBREVIATIONS etc.\nOPENERS we", "etc. We etc. They", "etc. | We etc. They"),
    ("SPLIT im : in dem", "im Im IM", "in dem In dem IN DEM"),
    ("SPLIT cannot : can not", "CanNot", "Can Not"),
    ("SPLIT im : a b\nSPLIT im : in dem # the later line counts", "im", "in dem"),
    ('SPLIT "(.+)(n\'t)"r', "isn’t", "is n’t"),
    ('SPLIT "d(ele|ela)"r : de $1', "dela delas", "de ela delas"),
    ('SPLIT "(l\')(.+)"r\nSPLIT "(.+)(-ci)"r', "l'an-ci", "l' an -ci"),
    (ON_VERBS + "CLUE always : NOUN 1", "darse clase", "dar se clase"),
    (ON_VERBS, "darse clase", "dar se clase"),
    ('SPLIT "(.+)(-)(.+)"r\nWHOLE e-mail', "E-mail x-ray", "E-mail x - ray"),
    ("WHOLE 'em R$", "'em R$ 'so", "'em R$ ' so"),
    ("SPLIT im : in dem\nWHOLE im", "im", "im"),
    ("WHOLE im\nSPLIT im : in dem", "im", "in dem"),
    ("MAYSPLIT des : de les\nCLUE always : DET 1\nCLUE last-word nom : + 5", "des nom des", "des nom de les"),
    ("MAYSPLIT des : de les", "des", "des"),
]
VERB = "CLUE always : VERB 3 NOUN 0\n"
READINGS = [
    ("VERSION 1 # only a comment", "Gave", "gave"),
    ("DICTIONARY en", "mice zzyq", "mouse zzyq"),
    ("FORM left : leave/VERB left/ADJ", "Left", "leave/VERB,left/ADJ"),
    ("FORM was : be/AUX|Tense=Past", "was", "be/AUX/Tense=Past"),
    ("FORM \\# : number\\ sign/SYM", "#", "number sign/SYM"),
    ("FORM / : //PUNCT", "/", "//PUNCT"),
    (VERB + "FORM mice : mouse/NOUN", "mice run", "mouse/NOUN run/VERB"),
    (VERB + "IRREGULAR slew : slay/VERB slew/NOUN", "slew", "slay/VERB"),
    ("IRREGULAR slew : slay/VERB", "slew", "slay/VERB"),
    (VERB + 'IRREGULAR "d[ai]u?t"r : ukan/VERB', "Daut dit dauts", "ukan/VERB ukan/VERB dauts/VERB"),
    (VERB + 'IRREGULAR "d.t"r : a/VERB\nIRREGULAR "di."r : b/VERB\nIRREGULAR dot : c/VERB', "dit dot", "a/VERB c/VERB"),
    (VERB + "ENDING VERB -ied : -y 0.9 -ie 0.1", "tried tied", "try/VERB ty/VERB"),
    (VERB + "ENDING VERB -ied : -y 0.9 -ie 0.1\nLEMMAS VERB : tie", "tried tied", "try/VERB tie/VERB"),
    (VERB + "ENDING VERB -ed : - 0.5 -e 0.4", "hoped", "hop/VERB,hope/VERB"),
    (VERB + "CLUE last-word the : NOUN 9", "run the run", "run/VERB the/VERB run/NOUN"),
    (VERB + "CLUE word O’Neil : NOUN 9", "O'Neil", "o'neil/NOUN"),
    (VERB + "CLUE last-tag-and-word VERB It : NOUN 9", "run it", "run/VERB it/NOUN"),
    (VERB + "CLUE ending ness : NOUN 9", "kindness", "kindness/NOUN"),
    (VERB + "CLUE word run : NOUN 2.9", "run", "run/VERB,run/NOUN"),
    (VERB + "DOUBT 3.5", "run", "run/VERB,run/NOUN"),
    (VERB + "CLUE word run : NOUN 2.9\nDOUBT 4\nDOUBT 0", "run", "run/VERB"),
    ("CLUE always : PROPN 1", "Paris", "Paris/PROPN"),
]
ERRORS = [
    ("SPLT a : b c", 1, "Did you mean `SPLIT`?"),
    ("VERSION 2", 9, "newer than this program"),
    ("VERSION one", 9, "expected a number"),
    ("VERSION 0", 9, "expected a number from 1"),
    ("VERSION", 1, "takes one value"),
    ("DOUBT 6", 7, "expected a number from 0 to 5"),
    ("DOUBT much", 7, "expected a number from 0 to 5"),
    ("DICTIONARY en fr", 15, "takes one value"),
    ("DICTIONARY eu", None, "simplemma has no dictionary `eu`"),
    ("ABBREVIATIONS Dr. Mr", 19, "does not end in a full stop"),
    ('ABBREVIATIONS "("r', 15, "regular expression"),
    ("SPLIT", 1, "ends too soon"),
    ("SPLIT du de le", 10, "expected `:`, not `de`"),
    ("SPLIT du : de", 12, "two words or more"),
    ('SPLIT "(a)b"r', 7, "two words or more"),
    ('SPLIT "(a)b"r : $1 $2', 20, "no such group"),
    ('SPLIT "(a)(b)"r if', 17, "expected a tag"),
    ('SPLIT "(?i)(a)(b"r', 7, "regular expression"),
    ("MAYSPLIT", 1, "ends too soon"),
    ('MAYSPLIT "(a)(b)"r : a b', 10, "takes no regular expression"),
    ("FORM", 1, "ends too soon"),
    ("FORM a : b", 10, "expected `lemma/TAG`"),
    ("FORM a : b/X c/X", 14, "the tag `X` twice"),
    ("FORM a : b/+", 10, "`+` is kept for"),
    ("FORM a : b/X|", 10, "is empty"),
    ('FORM "a+"r : b/X', 6, "takes no regular expression"),
    ('IRREGULAR "[a"r : b/X', 11, "regular expression"),
    ("IRREGULAR a :", 13, "ends too soon"),
    ("LEMMAS VERB give take", 13, "expected `:`"),
    ("ENDING VERB ied : -y 1", 13, "starts with a hyphen"),
    ("ENDING VERB -ied : -y", 20, "expected a number"),
    ("ENDING VERB -ied : -y -1", 23, "a share is not negative"),
    ("CLUE", 1, "no kind of clue"),
    ("CLUE wrd a : X 1", 6, "Did you mean `word`?"),
    ("CLUE word a : X 1,5", 17, "expected a number"),
    ("CLUE word a : X 5000", 17, "a weight lies within"),
]


@pytest.mark.parametrize(("lines", "text", "expected"), CUTS)
def test_statements_that_cut(lines, text, expected):
    assert cut(analyser(lines), text) == expected


@pytest.mark.parametrize(("lines", "text", "expected"), READINGS)
def test_statements_that_give_readings(lines, text, expected):
    assert analysed(analyser(lines), text) == expected


@pytest.mark.parametrize(("line", "column", "message"), ERRORS)
def test_the_message_points_at_the_fault(cli, write, line, column, message):
    result = cli("run", "--analyser", write("a.analyser", f"# A comment.\n\n{line}\n"), stdin="Some text.")
    assert result.status == 2 and message in result.err
    assert result.err.startswith(f"a.analyser:3:{column or ''}")


@pytest.mark.parametrize("lemma", ["#a", "a b", "a\\b", ":", '"a"r'])
def test_any_word_can_be_escaped(lemma):
    assert analysed(analyser(f"FORM a : {escaped(lemma)}/X"), "a") == f"{lemma}/X"


def test_a_user_s_file_adds_to_a_shipped_pack_and_overrules_it(cli, write):
    own = write("own.analyser", "FORM guv : give/VERB\nWHOLE cannot\n")
    text = "She guv up, and didn't say she cannot."
    out = cli("run", "--lang", "en", "--analyser", own, "--to", "conllu", stdin=text).out
    assert "MweLemma=give up" in out and "\tcannot\t" in out and "\tn't\t" in out
    assert "MweLemma=give up" not in cli("run", "--lang", "en", "--to", "conllu", stdin=text).out


def test_the_learned_file_of_a_pack_is_read_first(cli, write):
    write("pack/a.analyser", "FORM x : written/X\n")
    write("pack/learned.analyser", "FORM x : learned/X\n")
    write("pack/a.txt", "a b\n")
    assert '"written" X' in cli("run", "--pack", "pack", "--to", "cg", stdin="x").out


@pytest.mark.parametrize(("rule", "found"), [("", True), ('SELECT ("left" ADJ) IF (-1 ("the")) ;', False)])
def test_rival_readings_are_left_to_the_lexicon_and_the_rules(cli, write, rule, found):
    write("pack/a.analyser", "FORM left : left/ADJ leave/VERB\n")
    write("pack/a.mwe", "leave out : , category VPC.full\n    ambiguous 12 : %, -\n")
    write("pack/a.cg3", f"{rule}\n")
    assert ("leave out" in cli("run", "--pack", "pack", stdin="the left out").out) == found
