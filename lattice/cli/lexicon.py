"""`lattice lexicon`."""

from __future__ import annotations

import argparse
import json
import os
import sys
from collections.abc import Callable, Sequence

from ..formats.destination import destination, print_lines
from ..lexicon.codecs.table_files import has_journal
from ..lexicon.expand import Lexicon
from ..lexicon.file_kinds import DATABASES, SHEETS, SUFFIXES, suffix
from ..pack.files import Files, read_files
from ..pack.loading import load_files
from ..pack.paths import pack_paths
from ..text.errors import LatticeError, Place, suggestion
from ..tools.lexicography import lookup, statistics
from .options import describe_encoding

EXAMPLES = """examples:
  lattice lexicon convert --lang eu -o basque.db
  lattice lexicon convert basque.db -o basque.mwe
  lattice lexicon convert --lang eu mine.mwe --alone -o mine.csv
  lattice lexicon lookup --lang eu "lo egin" bistan
  lattice lexicon stats basque.db --json"""

_SEPARATORS = {",": ",", ";": ";", "\t": "\t", "\\t": "\t", "comma": ",", "semicolon": ";", "tab": "\t"}


def describe(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments of `lattice lexicon`."""
    actions = parser.add_subparsers(required=True, metavar="ACTION")

    def action(
        names: str, summary: str, run: Callable[[argparse.Namespace], int], given: tuple[str, str]
    ) -> argparse.ArgumentParser:
        name, *aliases = names.split()
        own = actions.add_parser(name, aliases=aliases, help=summary, description=summary, allow_abbrev=False)
        own.set_defaults(action=run)
        own.add_argument("given", nargs="*", metavar=given[0], help=given[1])
        own.add_argument("-l", "--lexicon", action="append", default=[], metavar="FILE", help="a lexicon")
        own.add_argument("--lang", help="the lexicons of a shipped pack, such as `eu`")
        own.add_argument("--pack", metavar="DIR", help="the lexicons of a folder")
        describe_encoding(own.add_argument)
        return own

    lexicons = ("LEXICON", "a lexicon of any kind, or a pack's folder")
    add = action("convert export import", "write lexicons as one file", _convert, lexicons).add_argument
    add("-o", "--output", metavar="FILE", help="ending in .db, .sqlite, .mwe, .edbl, .csv or .tsv")
    add("--to", metavar="F", help="sqlite, mwe, edbl, csv or tsv (default: told from the output's name)")
    add("--lossy", "--allow-loss", "--force", action="store_true", help="write it even if something is lost")
    add("--alone", action="store_true", help="write the one lexicon named, without the pack or included files")
    add("--separator", "--delimiter", metavar="C", help="between a table's cells: `,`, `;` or `tab`")
    words = ("WORD", "a canonical or citation form, or a component's form or lemma")
    for own in (
        action("lookup look-up find search show", "show the entries that have these words", _look_up, words),
        action("stats statistics", "count the entries by how ambiguous they are", _count, lexicons),
    ):
        own.add_argument("--json", action="store_true", help="write JSON")


def execute(options: argparse.Namespace) -> int:
    """Do the action that was named, and return its exit status."""
    return int(options.action(options))


def _convert(options: argparse.Namespace) -> int:
    from ..tools.lexicography.conversion import Target, convert, loss_lines

    given, output = options.given, options.output
    has_other_input = given[:-1] or options.lexicon or options.lang or options.pack
    if not (output or options.to) and given and not os.path.exists(given[-1]) and has_other_input:
        *given, output = given  # as with `cp`, but nothing is overwritten unless `-o` says so
    kind = _target_suffix(output, options.to)
    if options.separator is not None and (kind not in SHEETS or options.separator not in _SEPARATORS):
        raise LatticeError("`--separator` is for CSV and TSV, and takes `,`, `;` or `tab`")
    named = [*options.lexicon, *given]
    if options.alone and (len(named) != 1 or os.path.isdir(named[0])):
        raise LatticeError("`--alone` writes one lexicon", hint="Name it, and give the others with `--pack`.")
    target = Target(kind, output or "", _SEPARATORS.get(options.separator))
    content, summary, losses, changes = convert(_files(options, given), target, named, options.alone)
    if losses and not options.lossy:
        message = "\n".join([f"nothing was written, as the {kind} file would lose these:", *loss_lines(losses)])
        raise LatticeError(message, hint="Add `--lossy` to write it without them.")
    if kind in DATABASES:
        _check_database(output)
    with destination(output) as file:
        file.write(content)
    report = [f"{output or '<stdout>'}: converted {summary}"]
    for title, items in ("changed, with the same matches:", changes), ("lost:", losses):
        report += [title, *loss_lines(items)] if items else []
    print("\n".join(report), file=sys.stderr)
    return 0


def _target_suffix(output: str | None, to: str | None) -> str:
    from ..tools.lexicography.conversion import TARGETS

    known = f"The formats are {', '.join(TARGETS)}."
    if not (output or to):
        raise LatticeError("there is no output", hint=f"Name it with `-o`, as in `-o lexicon.db`. {known}")
    kind = f".{to.lower().lstrip('.')}" if to else suffix(output or "")
    if kind not in TARGETS:
        hint = "Write a .csv file, which spreadsheets open." if kind in (".xlsx", ".xls", ".ods") else known
        message = f"cannot write the format `{kind}`" if kind else "cannot tell the format from the output's name"
        raise LatticeError(message, hint=f"{suggestion(kind, TARGETS)} {hint}".strip())
    if (named := suffix(output or "")) in SUFFIXES and named != kind and not {named, kind} <= set(DATABASES):
        raise LatticeError(f"`{output}` would be read as a {named} file, not as {kind}", hint="Leave out `--to`.")
    return kind


def _check_database(output: str | None) -> None:
    if output is None or output == "-":
        if sys.stdout.isatty():
            raise LatticeError("a database is not for the terminal", hint="Name a file with `-o`.")
    elif has_journal(output):
        # SQLite would apply the old file's journal to the new one.
        hint = "Close it there, or name another file. After a crash, open and close it once."
        raise LatticeError("another program has this database open", Place(output), hint)


def _look_up(options: argparse.Namespace) -> int:
    paths = [word for word in options.given if suffix(word) in SUFFIXES]
    if not (words := [word for word in options.given if word not in paths]):
        raise LatticeError("there is no word to look up", hint="Write `lattice lexicon lookup --lang eu egin`.")
    lexicon = _lexicon(options, paths)
    found = {query: lookup.look_up(query, lexicon) for query in lookup.queries(words, lexicon)}
    entries = {id(entry): entry for each in found.values() for entry in each}.values()
    if options.json:
        print_lines([_as_json(list(map(lookup.as_json, entries)))])
    else:
        print_lines([line for entry in entries for line in ["", *lookup.as_text(entry)]][1:])
    for query in [query for query, each in found.items() if not each]:
        print(f"no entry has `{query}`. {lookup.advice(query, lexicon)}".strip(), file=sys.stderr)
    return 0 if all(found.values()) else 1


def _count(options: argparse.Namespace) -> int:
    figures = statistics.figures(_lexicon(options, options.given).entries)
    print_lines([_as_json(figures)] if options.json else statistics.as_text(figures))
    return 0


def _files(options: argparse.Namespace, given: Sequence[str]) -> Files:
    """Read the lexicons that the options name. A file that is named and is also in the pack is read once."""
    folders = [*filter(os.path.isdir, given), *filter(None, [options.pack])]
    if len(folders) > 1:
        raise LatticeError("only one folder can be read at a time")
    pack = folders[0] if folders else None
    own = {os.path.realpath(path) for _, path in pack_paths(options.lang, pack)}
    named = {os.path.realpath(path): path for path in [*options.lexicon, *given] if path not in folders}
    paths = [path for real, path in named.items() if real not in own]
    files = read_files(options.lang, pack, paths, [], options.encoding, pack_rules=False)
    if not files.lexicons:
        raise LatticeError("there is no lexicon", hint="Name a file, or a pack with `--lang` or `--pack`.")
    return files


def _lexicon(options: argparse.Namespace, given: Sequence[str]) -> Lexicon:
    lexicon = load_files(_files(options, given)).lexicon
    assert lexicon is not None
    return lexicon


def _as_json(data: object) -> str:
    return json.dumps(data, indent=2, ensure_ascii=False)
