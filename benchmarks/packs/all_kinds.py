"""The two corpora that mark every kind of MWE, with their labels put into the packs' categories."""

from __future__ import annotations

from collections import defaultdict
from pathlib import Path

from corpora import DATA

CORPORA = {
    "en": ("streusle", "STREUSLE 4, by Nathan Schneider and others. Licence: CC BY-SA 4.0."),
    "fr": ("sequoia", "Sequoia with the PARSEME-FR annotation, by Marie Candito and others. Licence: LGPL-LR."),
}
"""The folder and the credit of each language's corpus."""

VERBAL = "IAV,IRV,LVC,MVC,VID,VPC"
NON_VERBAL = "AdjID,AdpID,AdvID,AUX,COMPOUND,ConjID,DetID,IntjID,NAME,NID,PronID,ADVL,COLLOC,CONN,FIXED,PREP"

_CATEGORIES = {
    **dict.fromkeys(["PP", "ADV", "DISC", "INF.P"], "AdvID"),
    **dict.fromkeys(["P", "ADP"], "AdpID"),
    **dict.fromkeys(["CCONJ", "SCONJ"], "ConjID"),
    **dict.fromkeys(["INTJ", "I"], "IntjID"),
    **{"ADJ": "AdjID", "DET": "DetID", "PRON": "PronID", "AUX": "AUX"},
}


def _category(label: str, rows: list[list[str]], language: str) -> str:
    """Return the category of an MWE with this label and these words.

    STREUSLE marks many verbal expressions that PARSEME does not. So those that no list has become collocations.
    """
    tags = [row[3] for row in rows]
    if label.partition(".")[0] in VERBAL.split(","):
        return "COLL" if language == "en" and not label.startswith("VPC") else label
    if label == "N" and "PROPN" in tags:
        return "NAME"
    if label == "DISC" and ("VERB" in tags or "INTJ" in tags):
        return "IntjID"
    if label == "PRON" and tags[-1] == "SCONJ":  # Sequoia has this label for conjunctions too
        return "ConjID"
    if label in _CATEGORIES:
        return _CATEGORIES[label]
    return "AdvID" if tags[0] in ("ADP", "ADV") else "COMPOUND" if tags[0] in ("NOUN", "ADJ") else "NID"


def relabelled(language: str, part: str, folder: Path) -> Path:
    """Write `train` or `dev` of the language's corpus into a folder, and return its path."""
    name, blocks = CORPORA[language][0], []
    for block in (DATA.parent / name / f"{part}.cupt").read_text("utf-8").strip("\n").split("\n\n"):
        rows, mwes = [line.split("\t") for line in block.split("\n")], defaultdict[str, list[list[str]]](list)
        words = [row for row in rows if row[0].isdigit() and row[10] not in "*_"]
        for row in words:
            for label in row[10].split(";"):
                mwes[label.partition(":")[0]].append(row)
        for row in words:
            labels = [label.partition(":") for label in row[10].split(";")]
            row[10] = ";".join([f"{n}:{_category(label, mwes[n], language)}" if label else n for n, _, label in labels])
        blocks.append("\n".join(map("\t".join, rows)))
    (path := folder / f"{name}-{part}.cupt").write_text("\n\n".join(blocks) + "\n\n", "utf-8")
    return path
