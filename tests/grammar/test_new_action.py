"""A new kind of rule is one file in grammar/actions/, and its name in one line."""

import shutil
import subprocess
import sys

TOY = '''
from .retag import Add


class Protect(Add):
    """Writes its second tags and then its first."""

    keyword = "PROTECT"  # one that is otherwise refused
    syntax = "tags NUMBER tags"

    def rewritten(self, reading, hit):
        first, second = [tags.texts(hit) for tags in self.tag_lists]
        return reading._replace(tags=(*reading.tags, *second, *first))
'''
GRAMMAR = "LIST N = n ;\nprotect:toy (x) 2 (y) N IF (NOT 1 N) ;\nREMOVE (v) IF (0 (x)) ;\n"


def test_a_toy_rule_is_parsed_run_explained_checked_and_suggested(root, write, monkeypatch):
    actions = shutil.copytree(root / "lattice", "lattice") + "/grammar/actions"
    write(f"{actions}/toy.py", TOY)
    with open(f"{actions}/__init__.py", "a", encoding="utf-8") as file:
        file.write("from . import toy\n")
    monkeypatch.delenv("PYTHONPATH")

    def run(command, grammar, *more):
        arguments = [sys.executable, "-m", "lattice", command, "-g", write("g.cg3", grammar), *more]
        done = subprocess.run(arguments, input="^w/w<n>/w<v>$", capture_output=True, text=True, check=False)
        return done.stdout + done.stderr

    assert run("run", GRAMMAR) == "^w/w<n><y><x>$"
    assert "<PROTECT:2:toy>" in run("run", GRAMMAR, "--trace")
    assert 'changes "w" n of w (1) to "w" n y x' in run("explain", GRAMMAR)
    assert "protect:toy (x) 2 (y) N IF (NOT 1 N) ;" in run("explain", GRAMMAR, "--why-not", "toy")
    report = run("check", GRAMMAR + "PROTETC (x) 1 (y) N ;\nPROTECT (x) 1 (y) N IF (0 N - N) ;")
    assert "Did you mean `PROTECT`?" in report and "2 findings: 1 syntax, 1 never-fires" in report
