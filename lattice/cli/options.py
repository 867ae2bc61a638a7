"""The options that several commands share."""

from __future__ import annotations

import argparse
import os

from .. import formats
from ..errors import LatticeError, suggestion, warn
from ..pack_files import Files, Loaded, read_files
from ..pipeline import Shown, among


def describe_pack(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("pack options")
    add, pack = group.add_argument, group.add_mutually_exclusive_group()
    pack.add_argument("--lang", help="a shipped pack, such as `eu`")
    pack.add_argument("--pack", metavar="DIR", help="a folder of lexicons and grammars")
    add("-l", "--lexicon", action="append", default=[], metavar="FILE", help="add a .mwe, .edbl or .txt lexicon")
    add("-g", "--grammar", action="append", default=[], metavar="FILE", help="add a grammar, after the pack's")
    add("--no-pack-rules", action="store_true", help="use the pack's lexicons without its grammars")
    add("--encoding", help="of files that are not UTF-8 or UTF-16, such as `latin-1`")


def describe_source(parser: argparse.ArgumentParser) -> None:
    choices = f"{', '.join(formats.READABLE)} (default: told from the text)"
    parser.add_argument("--from", dest="source", metavar="F", help=choices)


def describe_analyser(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--analyser", "--analyzer", metavar="CMD", help="a shell command that analyses plain text")


def check_page_name(path: str | None) -> None:
    """In `--html gold.cupt` the page's name was forgotten, and the corpus must not take its place."""
    if path and os.path.isfile(path) and os.path.getsize(path) and not path.lower().endswith((".html", ".htm")):
        raise LatticeError(f"`--html` would overwrite `{path}`", hint="Name the page, as in `--html page.html`.")


def pack_files(options: argparse.Namespace, needed: bool = True) -> Files:
    files = read_files(
        options.lang, options.pack, options.lexicon, options.grammar, options.encoding, not options.no_pack_rules
    )
    if needed and not (files.lexicons or files.grammars):
        raise LatticeError(
            "there is no lexicon and no grammar", hint="Name some with `--lang`, `--pack`, `-l` or `-g`."
        )
    return files


def shown(option: str | None, loaded: Loaded, format: str) -> Shown | None:
    """Which categories are written; None for all. `LVC` also stands for `LVC.full` and `LVC.cause`."""
    if option is None:
        hidden = loaded.hidden_in_cupt
        return (lambda category: category not in hidden) if hidden and format == "cupt" else None
    if option == "all":
        return None
    chosen = [name.strip() for name in option.split(",")]
    known = {
        name
        for full in (loaded.lexicon.categories if loaded.lexicon else ())
        for name in (full, full.partition(".")[0])
    }
    for name in chosen:
        if known and name not in known:
            warn(
                f"no entry has the category `{name}`",
                hint=suggestion(name, known, f"There are {', '.join(sorted(known))}."),
            )
    return among(chosen)
