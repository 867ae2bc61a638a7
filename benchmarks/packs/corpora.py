"""The PARSEME 1.1 corpora that the shipped packs are learned from: their credits, and how each is split."""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT.parent / "shared" / "data" / "parseme"
_NAMES = {
    "de": "German",
    "en": "English",
    "es": "Spanish",
    "eu": "Basque",
    "fr": "French",
    "pl": "Polish",
    "pt": "Portuguese",
}
_ANNOTATORS = {
    "de": "Timm Lichte and Rafael Ehren, after Fabienne Cap and Glorianna Jagfeld",
    "en": "Claire Bonial, Kristina Geeraert, John McCrae, Nathan Schneider, Clarissa Somers and Abigail Walsh",
    "es": "Cristina Aceta, Héctor Martínez Alonso and Carla Parra Escartín",
    "eu": "Itziar Aduriz, Ainara Estarrona, Itziar Gonzalez-Dios, Antton Gurrutxaga, Uxoa Iñurrieta and Ruben Urizar",
    "fr": "Marie Candito, Mathieu Constant, Caroline Pasquer, Yannick Parmentier, Carlos Ramisch and Jean-Yves Antoine",
    "pl": "Agata Savary",
    "pt": "Helena Caseli, Silvio Cordeiro, Carlos Ramisch, Renata Ramisch, Aline Villavicencio and Leonardo Zilio",
}
_LICENCES = {
    "de": "CC BY 4.0 for the annotations; CC BY-NC-SA 3.0 US for the lemmas, tags and trees",
    "en": "CC BY 4.0 for the annotations; CC BY-SA 4.0 and 3.0 for the treebanks",
    "es": "CC BY 4.0 for the annotations; CC BY 4.0, GPL-3 and CC BY-NC-SA 3.0 US for the treebanks",
    "eu": "CC BY-NC-SA 4.0",
    "fr": "CC BY 4.0 for the annotations; CC BY-NC-SA 4.0 and LGPL-LR for the treebanks",
    "pl": "CC BY 4.0 for the annotations; CC BY-SA 4.0 and GPL-3 for the lemmas, tags and trees",
    "pt": "CC BY-NC-SA 4.0",
}
LANGUAGES = sorted(_NAMES)
_PORTUGUESE_TRAIN = 3000  # sentences; the written pack was shaped by these and not by the rest
_ENGLISH_FOLDS = 5


def credit(language: str) -> str:
    corpus = f"the PARSEME 1.1 {_NAMES[language]} corpus"
    return f"{corpus}, annotated by {_ANNOTATORS[language]}. Licence: {_LICENCES[language]}."


def splits(language: str, folder: Path) -> list[tuple[Path, Path]]:
    """Pairs of a file to learn from and a file to score on. Those that the corpus lacks are made in the folder."""
    train, dev = DATA / language / "train.cupt", DATA / language / "dev.cupt"
    if dev.exists():
        return [(train, dev)]
    header, _, text = train.read_text("utf-8").partition("\n")
    sentences = [f"{sentence}\n\n" for sentence in text.strip("\n").split("\n\n")]
    size = len(sentences)
    cuts = [size * fold // _ENGLISH_FOLDS for fold in range(_ENGLISH_FOLDS + 1)]
    cuts = [_PORTUGUESE_TRAIN, size] if language == "pt" else cuts
    pairs = []
    for start, stop in zip(cuts, cuts[1:], strict=False):
        pairs.append((folder / f"train-{start}.cupt", folder / f"dev-{start}.cupt"))
        for path, part in zip(pairs[-1], (sentences[:start] + sentences[stop:], sentences[start:stop]), strict=True):
            path.write_text("".join([header, "\n", *part]), "utf-8")
    return pairs


def lattice(*arguments: str | Path) -> str:
    command: Sequence[str | Path] = [sys.executable, "-m", "lattice", *arguments]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    if done.returncode:
        raise SystemExit(done.stderr)
    return done.stdout
