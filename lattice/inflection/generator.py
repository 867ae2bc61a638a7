"""Simple words from an lttoolbox generator, through one run of `lt-proc -g`."""

from __future__ import annotations

import math
import os
import re
import subprocess
import unicodedata
from collections.abc import Collection, Mapping
from itertools import product

from ..text.errors import LatticeError, Place, warn
from ..text.normalisation import unescaped
from ..text.overwriting import note_input
from ..text.sources import Source
from .lines import pointing, settings
from .simple_words import Lexeme, Query

MOST_ANALYSES = 10_000  # of one line of a tag mapping

TagMapping = dict[str, list[tuple[str, list[str]]]]
"""For each part of speech, the strings of tags to try, each with the readings that it stands for."""

_TAG = re.compile(r"<([^\s<>|^$/\\\[\]]+)>")
_SLOT = re.compile(r"<([^\s<>^$/\\\[\]]+)>(\??)")
_RESERVED = re.compile(r"[\\^$/<>@\[\]{}*#+~]")
_SECONDS = 60  # and one more for each 10,000 forms
_SIGNATURE = b"LTTB"
_EXAMPLE = "Name a compiled generator, such as `x.autogen.bin`."


def read_tag_mapping(source: Source) -> TagMapping:
    """Read a Tags.txt, in which `<mf> : m f` gives a tag's letters and `N : <n> <sg|pl>` a part of speech's tags."""
    lines = list(settings(source))
    letters = {found[1]: value.split() for name, value, _ in lines if (found := _TAG.fullmatch(name))}
    mapping: TagMapping = {}
    for name, value, place in lines:
        if _TAG.fullmatch(name):
            continue
        if stray := _SLOT.sub("", value).split() or ([] if name.isalpha() else [name]):
            hint = "Write `<pl> : p` for a tag, or `N : <n> <m|f>? <sg|pl>` for a part of speech."
            raise LatticeError(f"did not expect `{stray[0]}` here", pointing(place, stray[0]), hint)
        slots = [tags.split("|") + [""] * len(optional) for tags, optional in _SLOT.findall(value)]
        if math.prod([sum([len(letters.get(tag, [""])) for tag in slot]) for slot in slots]) > MOST_ANALYSES:
            raise LatticeError(f"this line stands for more than {MOST_ANALYSES:,} analyses", place)
        for tags in product(*slots):
            readings = list(map("".join, product(*[letters.get(tag, [""]) for tag in tags])))
            mapping.setdefault(name, []).append(("".join([f"<{tag}>" for tag in tags if tag]), readings))
    return mapping


class Generator:
    """A compiled generator as a provider of simple words. It cannot analyse, so it knows a word only by its lemma."""

    def __init__(self, path: str, mapping: TagMapping) -> None:
        note_input(path)
        self._path = path
        self._mapping = mapping

    def look_up(self, queries: Collection[Query]) -> Mapping[Query, list[Lexeme]]:
        """Return the lexeme of each lemma, by generating every analysis that the tag mapping has for it."""
        words = dict.fromkeys([(word, pos) for word, pos, _ in queries])
        asked = [(word, pos, *analysis) for word, pos in words for analysis in self._mapping.get(pos, ())]
        answers = self._generate([_RESERVED.sub(r"\\\g<0>", word) + tags for word, _, tags, _ in asked])
        lexemes: dict[tuple[str, str], Lexeme] = {}
        for (word, pos, _, readings), answer in zip(asked, answers, strict=True):
            if answer and answer[0] not in "#@*":
                # `~` marks a word for the post-generator, and `/` stands between variants.
                forms = [unescaped(form.removeprefix("~")) for form in re.findall(r"(?:[^/\\]|\\.)+", answer)]
                lexemes.setdefault((word, pos), Lexeme(word, [])).forms.extend(product(forms, readings))
        if asked and not lexemes:
            self._check_file()
        return {query: [lexemes[query[:2]]] for query in queries if query[:2] in lexemes}

    def _check_file(self) -> None:
        """Complain of a file that gave no word. `lt-proc` takes almost any file, and old ones lack the signature."""
        with open(self._path, "rb") as file:
            if file.read(len(_SIGNATURE)) != _SIGNATURE:
                raise LatticeError("this is not a compiled lttoolbox file", Place(self._path), _EXAMPLE)
        if "autogen" not in os.path.basename(self._path):
            warn("this file generates none of the words, and may be no generator", Place(self._path), _EXAMPLE)

    def _generate(self, analyses: list[str]) -> list[str]:
        place = Place(self._path)
        if not os.path.isfile(self._path):
            raise LatticeError("there is no such generator", place, _EXAMPLE)
        try:
            done = subprocess.run(
                ["lt-proc", "-g", os.path.abspath(self._path)],
                input="".join([f"^{analysis}$\n" for analysis in analyses]).encode(),
                capture_output=True,
                timeout=_SECONDS + len(analyses) / 10_000,
            )
        except OSError as error:
            raise LatticeError(f"cannot run `lt-proc`: {error.strerror}", hint="Install lttoolbox.") from None
        except subprocess.TimeoutExpired as error:
            raise LatticeError(f"`lt-proc -g` gave no answer in {error.timeout:.0f} seconds", place) from None
        answers = unicodedata.normalize("NFC", done.stdout.decode(errors="replace")).split("\n")[:-1]
        if done.returncode or len(answers) != len(analyses):
            said = done.stderr.decode(errors="replace").strip()
            raise LatticeError("`lt-proc -g` cannot use this file", place, f"{said}\n{_EXAMPLE}".lstrip())
        return answers
