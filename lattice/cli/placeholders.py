"""Telling what an argument takes from its placeholder, such as `FILE`, so that a command need not say it twice."""

from __future__ import annotations

import argparse
from collections.abc import Iterator

FOLDER = "DIR"
_FILES = ("FILE", "OUT", "CORPUS", "GOLD", "TRAIN", "DEV", "LEXICON", "DELAC", "DELAF", "TABLE")


def arguments_of(parser: argparse.ArgumentParser) -> Iterator[argparse.Action]:
    """Yield the arguments of a parser and of all its commands."""
    for action in parser._actions:
        if isinstance(action.choices, dict):
            for command in action.choices.values():
                yield from arguments_of(command)
        else:
            yield action


def takes_file(action: argparse.Action) -> bool:
    """Return whether an argument names a file."""
    return action.metavar in _FILES


def refuse_empty_names(parser: argparse.ArgumentParser) -> None:
    """Make an empty path an error. An unset shell variable gives one, which would pass for no name at all."""
    for action in arguments_of(parser):
        if takes_file(action) or action.metavar == FOLDER:
            action.type = _name


def _name(text: str) -> str:
    if not text:
        raise argparse.ArgumentTypeError("the name is empty")
    return text
