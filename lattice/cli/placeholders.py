"""What an argument takes is told from its placeholder, so that a new command has nothing to register."""

from __future__ import annotations

import argparse
from collections.abc import Iterator

FOLDER = "DIR"
_FILES = ("FILE", "OUT", "CORPUS", "GOLD", "TRAIN", "DEV", "LEXICON", "DELAC", "DELAF", "TABLE")


def arguments_of(parser: argparse.ArgumentParser) -> Iterator[argparse.Action]:
    """With those of its commands."""
    for action in parser._actions:
        if isinstance(action.choices, dict):
            for command in action.choices.values():
                yield from arguments_of(command)
        else:
            yield action


def takes_file(action: argparse.Action) -> bool:
    return action.metavar in _FILES


def refuse_empty_names(parser: argparse.ArgumentParser) -> None:
    """An unset variable of the shell gives one, which would pass for no name at all, or for the working folder."""
    for action in arguments_of(parser):
        if takes_file(action) or action.metavar == FOLDER:
            action.type = _name


def _name(text: str) -> str:
    if not text:
        raise argparse.ArgumentTypeError("the name is empty")
    return text
