"""Regenerates the NA and NDN nouns of the European Portuguese DELACF from their lemmas, and sorts the misses by cause.

python benchmarks/regeneration.py [--list] [--only-hyphens]
"""

from __future__ import annotations

import argparse
import re
import tempfile
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from texts import DATA

from lattice.inflection.delaf import DelafEntry, delaf_line, read_delaf
from lattice.inflection.loading import load
from lattice.text.errors import LatticeError
from lattice.text.sources import Source

FOLDER = DATA / "unitex" / "pt-PT"


class Reading(NamedTuple):
    form: str
    lemma: str
    letters: str


def readings(line: DelafEntry) -> set[Reading]:
    return {Reading(line.form, line.lemma, "".join(sorted(letters))) for letters in line.readings}


def entry(lemma: str, structure: str, hyphen: str) -> str:
    """In LabEL's notation, with the lemma as a comment. No paradigm codes are published, so none limits a word."""
    head, space, rest = lemma.partition(" ") if " " in lemma else lemma.partition("-")
    if structure == "NDN" and (found := re.fullmatch(r"(.+?)([ -])(d(?:[eoa]s?[ -]|').*)", lemma)):
        head, space, rest = found.groups()
    text = f"{head}(N){space}{rest}{'(A)' if structure == 'NA' and rest else ''}"
    return f"{text if ' ' in lemma else text.replace('-', hyphen)},N+{structure}/{lemma}\n"


def cause(miss: Reading, ours: set[Reading], refusal: str | None) -> str:
    if refusal is not None and "simple words" in refusal:
        return "a word is not among the simple words as a noun or adjective"
    if refusal is not None:
        return "the words do not agree"
    return "the same form, with other features" if any(own.form == miss.form for own in ours) else "another form"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--list", action="store_true", help="print every miss under its cause")
    parser.add_argument("--only-hyphens", action="store_true", help="keep a lemma's hyphens, where we write `=`")
    options = parser.parse_args()
    theirs: set[Reading] = set()
    entries: set[str] = set()
    for line in read_delaf(Source.open(FOLDER / "DelacfNomesAdv_V2.dic")):
        if line.pos == "N" and line.codes[:1] in (("NA",), ("NDN",)):
            theirs |= readings(line)
            entries.add(entry(line.lemma, line.codes[0], "-" if options.only_hyphens else "="))
    with tempfile.TemporaryDirectory() as folder:
        (delac := Path(folder, "lemmas.dic")).write_text("".join(sorted(entries)), "utf-8")
        inflector = load(str(delac), simple=[str(FOLDER / "simple.dic")])
    by_lemma: defaultdict[str, set[Reading]] = defaultdict(set)
    refusals = {}
    for compound in inflector.compounds:
        try:
            for line in read_delaf(Source("output", [delaf_line(own) + "\n" for own in inflector.lines(compound)])):
                by_lemma[line.comment] |= readings(line._replace(lemma=line.comment))
        except LatticeError as error:
            refusals[compound.comment] = error.hint
    ours = {own for each in by_lemma.values() for own in each}

    their_forms, our_forms = ({own[:2] for own in each} for each in (theirs, ours))
    print(f"{len(entries):,} lemmas, of which {len(refusals):,} yield no form")
    for name, total, found, extra in (
        ("forms", len(their_forms), len(their_forms & our_forms), len(our_forms - their_forms)),
        ("readings", len(theirs), len(theirs & ours), len(ours - theirs)),
    ):
        print(f"{name}: {found:,} of {total:,} regenerated ({found / total:.2%}); {extra:,} more that it does not have")
    causes = defaultdict(list)
    for miss in sorted(theirs - ours):
        causes[cause(miss, by_lemma[miss.lemma], refusals.get(miss.lemma))].append(miss)
    for name, misses in sorted(causes.items(), key=lambda item: -len(item[1])):
        print(f"{len(misses):6,}  {name}")
        for miss in misses if options.list else ():
            print(f"          {miss.form},{miss.lemma}:{miss.letters}")
    return 0 if len(theirs & ours) >= 0.97 * len(theirs) else 1


if __name__ == "__main__":
    raise SystemExit(main())
