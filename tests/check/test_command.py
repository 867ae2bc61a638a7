"""The command: its report, its exit status, and the shipped packs."""

import subprocess
import sys

import pytest

from lattice.pack.paths import shipped_languages
from lattice.tools.check.checks import CODES

RULES = "LIST Noun = n ;\nLIST Verb = v ;\nREMOVE Nuon ;\n"


@pytest.mark.parametrize("lang", shipped_languages())
def test_a_shipped_pack_is_clean(cli, lang):
    assert cli("check", "--lang", lang) == (0, "no findings\n", "")


def test_the_report(cli, write):
    assert cli("check", "-g", write("g.cg3", RULES)) == (
        1,
        "g.cg3:2:6: no rule uses the set `Verb` [unused-set]\n"
        "    2 | LIST Verb = v ;\n"
        "      |      ^^^^\n\n"
        "g.cg3:3:8: the set `Nuon` is not defined [undefined-set]\n"
        "    3 | REMOVE Nuon ;\n"
        "      |        ^^^^\n"
        "Did you mean `Noun` (line 1)?\n\n"
        "2 findings: 1 unused-set, 1 undefined-set\n",
        "",
    )


def test_ignored_findings_are_only_counted(cli, write):
    options = ["--ignore", "unused-set", "--ignore", "undefined-set"]
    assert cli("check", "-g", write("g.cg3", RULES), *options) == (0, "no findings (2 ignored)\n", "")


def test_a_shipped_pack_is_not_held_against_files_added_to_it(findings, write):
    files = {"mine.txt": "lo egin\nlo egin\n", "mine.cg3": "REMOVE Verbal IF (1 (odd)) ;\n"}
    found, _ = findings(files, "--lang", "eu", write("text", "^a/a<n>$\n"))
    assert found == ["mine.cg3:1:22 absent-tag", "mine.txt:2:1 duplicate-entry"]


def test_an_error_that_an_added_file_causes_in_a_shipped_one_is_not_hidden(findings):
    found, _ = findings({"mine.mwe": "CLASS connector :\n sure 12 : -, -\n"}, "--lang", "eu")
    assert found and all(each.startswith("lexicon/eu/") and each.endswith("bad-schema") for each in found)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("", "there is no lexicon and no grammar"),
        ("-g nowhere.cg3", "cannot read it"),
        ("-l g.cg3", "what kind of lexicon"),
        ("-g g.cg3 nowhere.conllu", "cannot read it"),
        ("-g g.cg3 g.cg3 --from conllu", "column"),
        ("-g g.cg3 empty", "the corpus has no words"),
        ("-g g.cg3 --from connlu", "Did you mean `conllu`?"),
        ("-g g.cg3 --ignore unused-sets", "Did you mean `unused-set`?"),
        ("-g deep.cg3", "too deeply"),
    ],
)
def test_bad_usage(cli, write, arguments, said):
    write("g.cg3", RULES), write("empty", "")
    write("deep.cg3", f"REMOVE (a) IF {'(' * 5000}1 (b){')' * 5000} ;")
    result = cli("check", *arguments.split())
    assert (result.status, result.out) == (2, "") and said in result.err


def test_every_code_is_in_the_manual(root):
    page = (root / "docs/check.md").read_text("utf-8")
    assert [code for code in CODES if f"`{code}`" not in page] == []


def test_other_commands_do_not_load_the_checks():
    code = "import sys, lattice.cli; sys.exit('lattice.tools.check' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
