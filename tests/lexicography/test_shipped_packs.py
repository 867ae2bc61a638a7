"""Each shipped lexicon goes through SQLite and back with the same matches.

All their entries take over a minute. So Basque goes whole, and the others only with `HYPOTHESIS_PROFILE=long`.
"""

import os
import re

import pytest

from lattice.pack.files import read_files
from lattice.pack.loading import load_files
from lattice.pack.paths import shipped_languages
from lattice.tools.testing.examples import examples_of

ONE_LINE = re.compile(r"^(?![A-Z]{3})([^\s#:[{\\][^#:[{\\\n]*) :.*\n(?!\s)", re.MULTILINE)


def abridged(folder, text, write):
    """A copy without the entries of one line that have a word which is not in the text, and that no other holds."""
    sources = {path.name: path.read_text("utf-8") for path in folder.glob("*.mwe")}
    held = re.findall(r"\[([^]\n]*)\].* :", "".join(sources.values()))
    known = set(re.findall(r"\w+", " ".join([text, *held]).lower()))

    def kept(entry):
        words = [re.findall(r"\w+", word) for word in entry[1].lower().split()]
        return "" if any(map(known.isdisjoint, words)) else entry[0]

    for name, source in sources.items():
        write(f"pack/{name}", ONE_LINE.sub(kept, source))
    return "pack"


def examples(pack, *paths):
    found = examples_of(load_files(read_files(None, pack, paths, [])))
    return sorted([(example.name, example.sign, example.text) for example in found])


@pytest.mark.parametrize("lang", shipped_languages())
def test_through_sqlite_and_back(cli, write, root, shared, lang):
    with open(shared / "parseme" / lang / "train.cupt", encoding="utf-8") as corpus:
        text = corpus.read(100_000).rpartition("\n\n")[0] + "\n\n"
    pack = root / "lexicon" / lang
    if lang != "eu" and os.environ.get("HYPOTHESIS_PROFILE") != "long":
        pack = abridged(pack, text, write)
    assert cli("lexicon", "convert", "--pack", pack, "-o", "a.db").status == 0
    assert cli("lexicon", "convert", "a.db", "-o", "a.mwe").status == 0
    before, after = (
        cli("run", "--keep-ambiguous", "--to", "cg", *lexicon, stdin=text).out
        for lexicon in (["--pack", pack], ["-l", "a.mwe"])
    )
    assert "<mwe>" in before and before == after
    assert examples(pack) == examples(None, "a.mwe")
