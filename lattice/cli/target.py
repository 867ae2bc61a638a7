"""The format that `lattice run` writes where `--to` names none, and the checks of a format against options."""

from __future__ import annotations

import argparse
from collections.abc import Sequence

from .. import formats
from ..text.errors import LatticeError, Place, warn
from ..text.overwriting import allow_replacing, is_same_file
from ..text.sources import Accompanied, Source

_FOREIGN_SUFFIXES = (".xlsx", ".xls", ".ods", ".tsv", ".json", ".xml", ".docx", ".doc", ".odt", ".pdf")


def opens_with_text(sources: Sequence[Source], named: str | None) -> bool:
    """Return whether the first source that is not blank is plain text. `named` is the value of `--from`."""
    if named is not None:
        return named == "text"
    for source in sources:
        if isinstance(source, Accompanied):
            return False
        if any(map(str.strip, source.previews())):
            return formats.detect(source) == "text"
    return False


def default_target(output: str | None, is_text: bool) -> str | None:
    """Return the format to write, or None for that of the input.

    Plain text has no format of its own to be written in, so there the name after `-o` may choose one.
    """
    by_name = formats.asked_by(output)
    if is_text and not by_name and (output or "").lower().endswith(_FOREIGN_SUFFIXES):
        hint = "Write a `.csv` for a spreadsheet, `.html` for a page or `.jsonl` for a program, or say `--to table`."
        raise LatticeError("no output has the format that this name asks for", Place(str(output)), hint)
    if is_text:
        return by_name if by_name not in (None, "text") else formats.default_output("text")
    if formats.get(by_name).report and by_name not in ("text", "table"):  # analysed text may well be in a `.txt` file
        warn("the output has the format of the input, despite this name", Place(str(output)), f"Say `--to {by_name}`.")
    return None


def warn_of_unshown(options: argparse.Namespace, target: str | None, sources: Sequence[Source] = ()) -> None:
    """Warn of the options whose effect the output has no place to show. With no `target`, it is the sources' format."""
    if options.confidence:
        corpora = [source.corpus if isinstance(source, Accompanied) else source for source in sources[:1]]
        format = target or options.source or next(map(formats.detect, corpora), None)
        if format and formats.get(format).confidence == "never":
            showing = [each for each in formats.FORMATS.values() if each.confidence != "never"]
            showing.sort(key=lambda each: (each.confidence == "always", not each.report))
            hint = f"These formats show it: {', '.join([each.name for each in showing])}."
            warn(f"`--confidence` has no effect on the format `{format}`", hint=hint)
    for name in "trace", "merge":
        if getattr(options, name) and formats.get(target).report:
            hint = "Choose a format with analyses, such as `--to cg`."
            warn(f"`--{name}` has no effect on the format `{target}`", hint=hint)


def allow_replacing_input(
    options: argparse.Namespace, target: str | None, paths: Sequence[str], sources: Sequence[Source]
) -> None:
    """Let `-o` name a file of analysed text that was itself named as an input, if the output is analysed text too."""
    is_analysed = target is None or (formats.get(target).read and formats.get(target).write)
    if options.output in (None, "-") or not is_analysed:
        return
    named = set(options.files or ["-"])
    for path, source in zip(paths, sources, strict=True):
        if path in named and is_same_file(path, options.output) and not opens_with_text([source], options.source):
            allow_replacing(path, if_read_once=True)
