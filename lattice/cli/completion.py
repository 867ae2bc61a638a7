"""`lattice completion`."""

from __future__ import annotations

import argparse
import re

from ..formats.destination import print_lines
from ..pack.paths import shipped_languages
from .placeholders import FOLDER, arguments_of, takes_file

EXAMPLES = """examples:
  lattice completion bash > ~/.local/share/bash-completion/completions/lattice
  lattice completion zsh > ~/.zfunc/_lattice
  lattice completion fish > ~/.config/fish/completions/lattice.fish"""


def describe(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments of `lattice completion`."""
    parser.add_argument("shell", choices=["bash", "zsh", "fish"], help="the shell that is to load it")


def execute(options: argparse.Namespace) -> None:
    """Print the script for the shell that was named."""
    import shtab

    _annotate(options.parser, shtab.FILE, shtab.DIRECTORY)
    print_lines([shtab.complete(options.parser, options.shell)])


def _annotate(parser: argparse.ArgumentParser, file: object, folder: object) -> None:
    """Tell shtab what each argument takes. Languages and formats have no `choices`, whose errors are poor."""
    for action in arguments_of(parser):
        if action.dest == "lang":
            action.choices = shipped_languages()
        elif action.metavar == "F":  # its help starts with the list of formats
            action.choices = re.split(", | or ", (action.help or "").partition(" (")[0])
        elif action.metavar == FOLDER:
            vars(action)["complete"] = folder
        elif takes_file(action) or not (action.option_strings or action.choices):
            vars(action)["complete"] = file
