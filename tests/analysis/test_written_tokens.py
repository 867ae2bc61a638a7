"""An entry may list a token as it is written, although the analyser cuts it into words."""

import pytest

CASES = [
    ("de", "a.txt", "quer zur Wand", "Es steht quer zur Wand.", "quer zur Wand", "quer zu der Wand"),
    ("de", "a.txt", "zur Welt", "Es gehört zur Welt.", "zur Welt", "zu der Welt"),
    ("fr", "a.txt", "au fur et à mesure", "Au fur et à mesure, il lit.", "Au fur et à mesure", "À le fur et à mesure"),
    ("fr", "a.dic", "au fur et à mesure,.ADV", "Lis au fur et à mesure", "au fur et à mesure", "à le fur et à mesure"),
    ("fr", "a.txt", "thé d'hiver", "Un thé d’hiver.", "thé d’hiver", "thé d’ hiver"),
    ("fr", "a.dic", "thé d'hiver,.N:ms", "Un thé d’hiver.", "thé d’hiver", "thé d’ hiver"),
    ("en", "a.txt", "don't care term", "A don't care term.", "don't care term", "do n't care term"),
    ("pt", "a.txt", "chá da tarde", "Um chá da tarde.", "chá da tarde", "chá de a tarde"),
]  # fmt: skip


@pytest.fixture(params=CASES, ids=lambda case: f"{case[1]} {case[2]}")
def case(request, write):
    """The options for a pack's analyser with one entry, a file that holds the entry, and its text and words there."""
    lang, name, entry, text, as_written, words = request.param
    write("pack/a.analyser", (request.config.rootpath / "lexicon" / lang / "tokens.analyser").read_bytes())
    write(f"pack/{name}", f"{entry}\n")
    return ("--pack", "pack", write("in.txt", text)), entry.partition(",")[0], as_written, words.split()


def test_all_the_words_of_the_token_are_marked(cli, case):
    arguments, _, _, words = case
    rows = [line.split("\t") for line in cli("run", *arguments, "--to", "cupt").out.split("\n") if "\t" in line]
    assert [row[1] for row in rows if row[10] != "*"] == words


def test_the_table_shows_it_as_written(cli, case):
    arguments, _, as_written, _ = case
    assert f"[{as_written}]" in cli("run", *arguments).out


def test_a_merged_token_is_spelt_as_written(cli, case):
    arguments, _, as_written, _ = case
    assert f"\t{as_written}\t" in cli("run", *arguments, "--merge", "--to", "conllu").out


def test_a_lattice_in_a_cg_stream_is_read_back(cli, case):
    arguments, entry, _, words = case
    stream = cli("run", *arguments, "--to", "cg", "--keep-ambiguous").out
    assert stream.count(f'"{entry}"') == len(words)
    assert f"MweLemma={entry}" in cli("run", "--to", "conllu", stdin=stream).out


def test_it_is_explained_in_a_file_and_in_a_typed_text(cli, write, case):
    arguments, entry, as_written, _ = case
    write("pack/tags.analyser", "CLUE always : X 1\n")
    for given in arguments, (*arguments[:2], "--text", as_written):
        assert f"✓ A: {entry} (" in cli("explain", *given, "--only", entry, "--full").out
