"""Every kind of file that is parsed: a valid sample, and what reads it. Hypothesis and atheris both mutate these."""

import warnings
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

import lattice
from lattice.formats import FORMATS
from lattice.inflection.delaf import delaf_line
from lattice.inflection.generator import read_tag_mapping
from lattice.inflection.loading import load as load_dela
from lattice.text.errors import LatticeError
from lattice.text.sources import Source

SAMPLES = Path(__file__).parent / "samples"
PIECES = [
    *"""( ) [ ] { } < > " ' ; : , . / \\ ^ $ * + ? | # = - % @ _ ~ & ! 0 1 9 -1 1e999 NaN null ... ² ٣ İ ß""".split(),
    *["\t", "\n", "\r", " ", "\0", "\u2028", "\x85", "\ufeff", "\u0301", "\\ud800", "9" * 5000, "(" * 500],
]


class Target(NamedTuple):
    name: str
    read: Callable[[Path], object]  # gives what a user would get from the file

    @property
    def sample(self):
        return (SAMPLES / self.name).read_bytes()


@cache
def _pack():
    return lattice.load(lexicons=[SAMPLES / "lexicon.mwe"], grammars=[SAMPLES / "rules.cg3"])


def _found(analyses):
    return [([w.readings[0].tags[:1] for w in a.words if w.readings], _mwes(a)) for a in analyses]


def _mwes(analysis):
    return [(mwe.lemma, mwe.category, mwe.positions, mwe.value) for mwe in analysis.mwes]


def _stream(path, **options):
    analyses = list(_pack().run(path, format=path.suffix[1:], **options))
    for analysis in analyses:
        for format in [name for name in FORMATS if FORMATS[name].read or FORMATS[name].write]:
            analysis.write(format).encode()
        analysis.write(path.suffix[1:], keep_ambiguous=True).encode()
        analysis.write(path.suffix[1:], merge=True).encode()
    return _found(analyses)


def _companion(path, **options):
    return _found(_pack().run(SAMPLES / "text.parsemetsv", analyses=path, **options))


def _part_of_pack(kind, path, **options):
    pack = lattice.load(**{"lexicons": [SAMPLES / "lexicon.txt"], kind: [path]}, **options)
    return [_found(pack.run(SAMPLES / name)) for name in ("text.cg", "text.conllu")]


def _analyser(path, **options):
    pack = lattice.load(lexicons=[SAMPLES / "lexicon.mwe"], analyser=str(path), **options)
    analyses = list(pack.run(SAMPLES / "text.text"))
    return [analysis.write(format) for analysis in analyses for format in ("conllu", "cg")]


def _inflection(path, **options):
    """The other files are linked into its folder."""
    folder = path.parent
    for name in _INFLECTION:
        if not (folder / name).exists():
            (folder / name).symlink_to(SAMPLES / name)
    inflector = load_dela(str(folder / "compounds.dic"), simple=[str(folder / "words.dic")], **options)
    return [delaf_line(line) for compound in inflector.compounds for line in inflector.lines(compound)]


_INFLECTION = (
    "compounds.dic words.dic NC_drawn.grf paradigms.mwe Morphology.txt Equivalences.txt Codes.txt Alphabet.txt"
)
_INFLECTION = _INFLECTION.split()
TARGETS = [
    *[Target(f"text.{format}", _stream) for format in FORMATS if FORMATS[format].read],
    Target("analyses.conllu", _companion),
    Target("rules.cg3", partial(_part_of_pack, "grammars")),
    Target("tagging.weights", partial(_part_of_pack, "weights")),
    *[Target(f"lexicon.{kind}", partial(_part_of_pack, "lexicons")) for kind in "mwe edbl txt csv".split()],
    Target("scheme.tagset", partial(_part_of_pack, "lexicons")),
    Target("words.analyser", _analyser),
    Target("patterns.mwe", partial(_part_of_pack, "lexicons")),
    *[Target(name, _inflection) for name in _INFLECTION],
    Target("Tags.txt", lambda path, **options: read_tag_mapping(Source.open(path, **options))),
]


def result(target, data, folder, **options):
    """Of reading these bytes in place of the sample. Each target has a folder of its own."""
    path = Path(folder) / target.name / target.name
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(data)
    return target.read(path, **options)


def attempt(target, data, folder):
    """Only our own error may come out, and it must be fit to print."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", lattice.LatticeWarning)
        try:
            result(target, data, folder)
        except LatticeError as error:
            str(error)
