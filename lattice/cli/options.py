"""The options that several commands share, and their checks."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING

from .. import formats
from ..decode.confidence import checked
from ..lexicon.file_kinds import SUFFIXES
from ..model.sentence import Word
from ..pack.files import Files, read_files
from ..pack.loading import Loaded
from ..pipeline import Shown, category_names, selection, warn_of_unknown_categories
from ..text.documents import Log
from ..text.errors import LatticeError
from ..text.overwriting import note_output
from ..text.sources import Source, open_corpus

if TYPE_CHECKING:
    from ..score.agreement import Agreement

_MOST_FAULTS = 100  # that are shown


class Faults(Log):
    """A lexicographer wants all the faulty entries from one run."""

    def __init__(self) -> None:
        self.found: list[tuple[int, str]] = []

    def error(self, code: str, error: LatticeError) -> None:
        self.found.append((error.line or 0, str(error)))

    def show(self) -> str:
        """Prints them in the order of their lines, and gives what their summary must add."""
        print(*[report for _, report in sorted(self.found)[:_MOST_FAULTS]], sep="\n", file=sys.stderr)
        return f"; the first {_MOST_FAULTS} are shown" * (len(self.found) > _MOST_FAULTS)


def describe_pack(parser: argparse.ArgumentParser, rules: bool = True) -> None:
    group = parser.add_argument_group("pack options")
    add, pack = group.add_argument, group.add_mutually_exclusive_group()
    pack.add_argument("--lang", help="a shipped pack, such as `eu`")
    pack.add_argument("--pack", metavar="DIR", help="a folder of lexicons and grammars")
    add("-l", "--lexicon", action="append", default=[], metavar="FILE", help=f"add a lexicon: {' '.join(SUFFIXES)}")
    if rules:
        add("-g", "--grammar", action="append", default=[], metavar="FILE", help="add a grammar, after the pack's")
        add("-w", "--weights", action="append", default=[], metavar="FILE", help="add weights for tagging")
        add("--no-pack-rules", action="store_true", help="use the pack's lexicons without its grammars and weights")
    else:
        parser.set_defaults(grammar=[], weights=[], no_pack_rules=True)
    meaning = "switch off the pack's files whose paths end so, such as `idioms.mwe` or `'learned.*'`"
    add("--without", action="append", default=[], metavar="FILE", help=meaning)
    add("--encoding", help="of files that are not UTF-8 or UTF-16, such as `latin-1`")


def describe_threshold(parser: argparse.ArgumentParser) -> None:
    meaning = "keep the MWEs with at least this confidence, from 0 to 1: a low P finds more, a high P errs less"
    parser.add_argument("--min-confidence", type=float, metavar="P", help=meaning)


def describe_source(parser: argparse.ArgumentParser) -> None:
    choices = f"{', '.join(formats.names(readable=True))} (default: told from the text)"
    parser.add_argument("--from", dest="source", metavar="F", help=choices)
    describe_analyses(parser, "CoNLL-U with the lemmas, tags and trees of a corpus; one for each corpus, in order")
    meaning = "what analyses plain text: spacy:MODEL, udpipe:FILE, a shell command, or one more .analyser file"
    parser.add_argument("--analyser", "--analyzer", metavar="NAME", help=meaning)


def describe_analyses(parser: argparse.ArgumentParser, meaning: str) -> None:
    parser.add_argument("--analyses", action="append", default=[], metavar="FILE", help=meaning)


def paired(paths: Sequence[str], analyses: Sequence[str]) -> list[tuple[str, str | None]]:
    """Each corpus with its `--analyses`."""
    if analyses and len(analyses) != len(paths):
        counts = f"{len(analyses)} file{'s' * (len(analyses) != 1)} of analyses for {len(paths)} of text"
        raise LatticeError(f"`--analyses` names {counts}", hint="Give it once for each corpus, in the same order.")
    return [(path, analyses[number] if analyses else None) for number, path in enumerate(paths)]


def corpora(paths: Sequence[str], options: argparse.Namespace) -> list[Source]:
    return [open_corpus(path, options.encoding, analyses) for path, analyses in paired(paths, options.analyses)]


def describe_comparison(parser: argparse.ArgumentParser) -> None:
    meaning = "in what a reading must agree with the corpus's: `lemma`, `tags`, `POS`, or a feature such as `Case`"
    parser.add_argument("--compare", metavar="A,B", help=meaning)


def agreement(options: argparse.Namespace, loaded: Loaded, tokens: Sequence[Word]) -> Agreement:
    from ..score.agreement import Agreement

    aspects = [name.strip() for name in options.compare.split(",")] if options.compare else None
    found = Agreement(aspects, loaded.lexicon.tagset if loaded.lexicon else None)
    found.check(tokens)
    return found


def check_page_name(path: str | None) -> None:
    """In `--html gold.cupt` the page's name was forgotten, and the corpus must not take its place."""
    if path and os.path.isfile(path) and os.path.getsize(path) and not path.lower().endswith((".html", ".htm")):
        raise LatticeError(f"`--html` would overwrite `{path}`", hint="Name the page, as in `--html page.html`.")
    note_output(path)


def check_one_pipe(inputs: Sequence[str | None]) -> None:
    if inputs.count("-") > 1:
        raise LatticeError("only one file can come from standard input", hint="Write `-` once, and name the others.")


def pack_files(options: argparse.Namespace, needed: bool = True) -> Files:
    files = read_files(
        options.lang,
        options.pack,
        options.lexicon,
        options.grammar,
        options.encoding,
        not options.no_pack_rules,
        options.weights,
        getattr(options, "analyser", None),
        options.without,
    )
    if needed and not (files.lexicons or files.grammars or files.weights):
        raise LatticeError(
            "there is no lexicon and no grammar", hint="Name some with `--lang`, `--pack`, `-l` or `-g`."
        )
    return files._replace(min_confidence=checked(getattr(options, "min_confidence", None), "--min-confidence"))


def shown(option: str | None, loaded: Loaded, format: str) -> Shown | None:
    """Which categories are written; None for all. `LVC` also stands for `LVC.full` and `LVC.cause`."""
    warn_of_unknown_categories(category_names(option), loaded.lexicon)
    return selection(option, loaded.lexicon, format)
