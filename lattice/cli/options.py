"""The options that several commands share, and their checks."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Callable, Sequence

from .. import formats
from ..batch.inputs import open_corpora
from ..decode.confidence import checked
from ..lexicon.file_kinds import SUFFIXES
from ..pack.files import Files, read_files
from ..pack.loading import Loaded
from ..pipeline import Shown, category_names, selection, warn_of_unknown_categories
from ..text.documents import Log
from ..text.errors import LatticeError
from ..text.overwriting import note_output
from ..text.sources import Source

AddArgument = Callable[..., argparse.Action]  # the `add_argument` of a parser or of a group
_MOST_PROCESSES = 512
_MOST_FAULTS = 100  # that are shown


class Faults(Log):
    """A log that collects all the errors, since a lexicographer wants every faulty entry from one run."""

    def __init__(self) -> None:
        self.found: list[tuple[int, str]] = []

    def error(self, code: str, error: LatticeError) -> None:
        self.found.append((error.line or 0, str(error)))

    def show(self) -> str:
        """Print the errors in the order of their lines. Return a remark for their summary if some are left out."""
        print(*[report for _, report in sorted(self.found)[:_MOST_FAULTS]], sep="\n", file=sys.stderr)
        return f"; the first {_MOST_FAULTS} are shown" * (len(self.found) > _MOST_FAULTS)


def describe_pack(parser: argparse.ArgumentParser, rules: bool = True) -> None:
    """Declare the options that choose a pack and add files to it. Without `rules`, only lexicons can be added."""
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
    describe_encoding(add)


def describe_encoding(add: AddArgument) -> None:
    """Declare `--encoding`."""
    add("--encoding", help="of files that are not UTF-8 or UTF-16, such as `latin-1`")


def describe_threshold(parser: argparse.ArgumentParser) -> None:
    """Declare `--min-confidence`."""
    meaning = "keep the MWEs with at least this confidence, from 0 to 1: a low P finds more, a high P errs less"
    parser.add_argument("--min-confidence", type=float, metavar="P", help=meaning)


def describe_source(parser: argparse.ArgumentParser) -> None:
    """Declare the options that say how the input is read: `--from`, `--analyses` and `--analyser`."""
    choices = f"{', '.join(formats.names(readable=True))} (default: told from the text)"
    parser.add_argument("--from", dest="source", metavar="F", help=choices)
    describe_analyses(parser, "CoNLL-U with the lemmas, tags and trees of a corpus; one for each corpus, in order")
    meaning = "what analyses plain text: spacy:MODEL, udpipe:FILE, a shell command, or one more .analyser file"
    parser.add_argument("--analyser", "--analyzer", metavar="NAME", help=meaning)


def describe_analyses(parser: argparse.ArgumentParser, meaning: str) -> None:
    """Declare `--analyses`, with `meaning` as its help."""
    parser.add_argument("--analyses", action="append", default=[], metavar="FILE", help=meaning)


def corpora(paths: Sequence[str], options: argparse.Namespace) -> list[Source]:
    """Open these corpora with the `--encoding` and `--analyses` of the options."""
    return open_corpora(paths, options.analyses, options.encoding)


def describe_comparison(parser: argparse.ArgumentParser) -> None:
    """Declare `--compare`."""
    meaning = "in what a reading must agree with the corpus's: `lemma`, `tags`, `POS`, or a feature such as `Case`"
    parser.add_argument("--compare", metavar="A,B", help=meaning)


def check_page_name(path: str | None) -> None:
    """Refuse a page's name that is another kind of file, as in `--html gold.cupt`, where it was forgotten."""
    if path and os.path.isfile(path) and os.path.getsize(path) and not path.lower().endswith((".html", ".htm")):
        raise LatticeError(f"`--html` would overwrite `{path}`", hint="Name the page, as in `--html page.html`.")
    note_output(path)


def check_one_pipe(inputs: Sequence[str | None]) -> None:
    """Raise `LatticeError` if more than one of these inputs is standard input."""
    if inputs.count("-") > 1:
        raise LatticeError("only one file can come from standard input", hint="Write `-` once, and name the others.")


def pack_files(options: argparse.Namespace, needed: bool = True) -> Files:
    """Read the files that the pack options name. Unless they are `needed`, there may be none."""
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
        hint = "Name some with `--lang`, `--pack`, `-l` or `-g`."
        raise LatticeError("there is no lexicon and no grammar", hint=hint)
    return files._replace(min_confidence=checked(getattr(options, "min_confidence", None), "--min-confidence"))


def shown(option: str | None, loaded: Loaded, format: str) -> Shown | None:
    """Return the test for the categories that `--categories` asks for, or None for all. Warn of unknown ones."""
    warn_of_unknown_categories(category_names(option), loaded.lexicon)
    return selection(option, loaded.lexicon, format)


def check_source(options: argparse.Namespace) -> None:
    """Raise `LatticeError` if `--from` names no format that can be read."""
    if options.source is not None:
        formats.named(options.source, readable=True)


def describe_batch(parser: argparse.ArgumentParser, on_malformed: str) -> AddArgument:
    """Declare the options for large corpora. Return the function that declares an alternative to `-j`."""
    large = parser.add_argument_group("large corpora")
    large.add_argument("--pass-malformed", action="store_true", help=on_malformed)
    add = large.add_mutually_exclusive_group().add_argument
    add("-j", "--jobs", type=int, default=1, metavar="N", help="work in N processes; 0 for one a core")
    return add


def check_batch(options: argparse.Namespace) -> None:
    """Check `-j` and `--pass-malformed`."""
    if not 0 <= options.jobs <= _MOST_PROCESSES:
        raise LatticeError(f"`-j` takes a number of processes up to {_MOST_PROCESSES}, or 0 for one a core")
    if options.pass_malformed and options.analyses:
        hint = "Mend the files, or give their analysed text as the input."
        raise LatticeError("`--pass-malformed` would put a corpus and its `--analyses` out of step", hint=hint)


def check_has_input(options: argparse.Namespace) -> None:
    """Raise `LatticeError` if no file is named and standard input is a terminal."""
    if not options.files and sys.stdin.isatty():
        raise LatticeError("there is no input", hint="Name a file or a folder, or pipe a text in.")
