"""What we write passes UD's validator, and has what PARSEME's requires."""

import re
from collections import Counter

import pytest

from tests.formats.samples import LEXICON, READABLE, sample, table, tsv

CORPORA = {"pt": "ud/pt_bosque-ud-dev.conllu", "en": "streusle/dev.cupt"}
SENTENCES = 50
IGNORED = ["invalid-word-with-space", "edeps-identical-to-basic-trees"]  # of merged forms, and of `with_graph`
RULES = [
    "REMCOHORT (@root) ;",
    "REMCOHORT (DET) OR (PUNCT) ;",
    'ADDCOHORT ("<x>" "x" X) AFTER (ADP) OR (VERB) ;',
    "ADD (Number=Plur) (NOUN) ;",
]


@pytest.fixture
def treebank(cli, shared, language):
    text = "".join(re.findall(r"(?s).*?\n\n", (shared / CORPORA[language]).read_text("utf-8"))[:SENTENCES])
    return cli("run", "--to", "conllu", stdin=text).out


@pytest.fixture
def new_errors(library, write, treebank, language):
    """Return the errors, at every level, that a text has and the treebank lacks."""

    def errors(text):
        state = library("udtools").Validator(lang=language, output=None).validate_files([write("a.conllu", text)])
        found = [(error.sentid, error.testid) for error in state.error_tracker if error.is_error()]
        return Counter(pair for pair in found if pair[1] not in IGNORED)

    known = errors(treebank)
    assert errors(treebank.replace("\tNOUN\t", "\tN\t", 1)) - known  # the validator is at work
    return lambda text: errors(text) - known


def with_graph(text):
    """Copy the basic tree into DEPS."""
    return re.sub(r"\t([0-9]+)\t([^\t]+)\t_\t", r"\t\1\t\2\t\1:\2\t", text)


@pytest.mark.parametrize("language", CORPORA)
def test_a_pack_adds_no_error_to_a_treebank(cli, treebank, new_errors, language):
    labelled, merged = [cli("run", "--lang", language, *more, stdin=treebank).out for more in ([], ["--merge"])]
    assert merged.count("\n") < labelled.count("\n") - 10
    assert new_errors(labelled) == new_errors(merged) == {}
    through_cg = cli("run", "--lang", language, "--to", "cg", stdin=treebank).out
    assert new_errors(cli("run", "--to", "conllu", stdin=through_cg).out) == {}


@pytest.mark.parametrize("language", CORPORA)
def test_merging_any_neighbours_adds_no_error(cli, write, treebank, new_errors):
    lemmas = re.findall(r"(?m)^[0-9]+\t[^\t]+\t([^\t]+)", treebank)
    runs = [lemmas[at : at + 2 + at % 2] for at in range(0, len(lemmas) - 3, 3)]
    entries = "".join(" ".join(run) + "\n" for run in runs if "".join(run).isalpha())
    merged = cli("run", "-l", write("a.txt", entries), "--merge", stdin=with_graph(treebank)).out
    assert merged.count("\n") < treebank.count("\n") - 60
    assert new_errors(merged) == {}


@pytest.mark.parametrize("language", ["pt"])
def test_rules_that_change_words_add_no_error(cli, write, treebank, new_errors):
    for rule in RULES:
        out = cli("run", "-g", write("a.cg3", rule), stdin=with_graph(treebank)).out
        assert out != with_graph(treebank) and new_errors(out) == {}, rule


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        *[(sample(format), ["1", "2"]) for format in READABLE if format != "cupt"],
        (tsv("a b", "c"), ["1", "2"]),
        ("She left. So did he.\n", ["stdin:1:1", "stdin:1:11"]),
        (table("# sent_id = a 1\n# text = a\n1 a a X") + table("# source_sent_id = b\n1-2 ab\n1 a\n2 b"), ["a_1", "b"]),
        (table("# source_sent_id = . . 7\n1 a a X"), ["7"]),
    ],
    ids=["conllu", "cg", "apertium", "jsonl", "parsemetsv", "text", "other ids", "its own id"],
)
@pytest.mark.parametrize("options", [[], ["--merge"]])
def test_cupt_has_the_comments_that_parseme_requires(cli, write, text, ids, options):
    out = cli("run", "-l", write("a.mwe", LEXICON), "--to", "cupt", *options, stdin=text).out
    assert out.startswith("# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC PARSEME:MWE\n")
    sentences = out.split("\n\n")[:-1]
    assert [re.findall(r"(?m)^# source_sent_id = (.*)", each) for each in sentences] == [[f". . {n}"] for n in ids]
    assert all(re.fullmatch(r"(#.*\n)*# text = .+\n(#.*\n)*(\d.*\n)+", each + "\n") for each in sentences)
