"""One small text in every format, with a lexicon for it."""

import json

import pytest

LEXICON = """\
CLASS phrasal : , category VPC.full, pos VERB, inflects 1
    ambiguous 1*2 : %, -
give up : phrasal
café crème : , category NID
    sure in order : -
"""
GRAMMAR = 'REMOVE:far (<split>) IF (GAP ("it")) ;\n'
SENTENCES = [
    "She/she/PRON gave/give/VERB it/it/PRON up/up/ADP ././PUNCT",
    "Café/café/NOUN crème/crème/NOUN helps/help/VERB ././PUNCT",
]
FOUND = [[("give up", (1, 3))], [("café crème", (0, 1))]]
READABLE = ["conllu", "cupt", "cg", "apertium", "jsonl"]
HEADER = "# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC PARSEME:MWE\n"

each_format = pytest.mark.parametrize("format", READABLE)


def table(text):
    """CoNLL-U from rows whose cells are parted by spaces; the cells left out are `_`, and `~` is a space."""
    rows = [line.strip() for line in text.strip().split("\n")]
    cells = [[cell.replace("~", " ") for cell in [*row.split(), *"_" * 10][:10]] for row in rows]
    lines = ["\t".join(row) if line[:1].isdigit() else line for line, row in zip(rows, cells, strict=True)]
    return "\n".join(lines) + "\n\n"


def sample(format, sentences=SENTENCES):
    texts = [_sentence(format, [word.split("/") for word in sentence.split()]) for sentence in sentences]
    return (HEADER if format == "cupt" else "") + "".join(texts)


def _sentence(format, words):
    if format == "cg":
        return "".join(f'"<{form}>"\n\t"{lemma}" {tag}\n' for form, lemma, tag in words)
    if format == "apertium":
        return " ".join(f"^{form}/{lemma}<{tag}>$" for form, lemma, tag in words) + "\n"
    if format == "jsonl":
        entries = [{"form": form, "readings": [{"lemma": lemma, "tags": [tag]}]} for form, lemma, tag in words]
        return json.dumps({"words": entries}, ensure_ascii=False) + "\n"
    end = "\t*\n" if format == "cupt" else "\n"
    return "".join("\t".join([str(n), *word, *"______"]) + end for n, word in enumerate(words, 1)) + "\n"


def found(analyses):
    return [[(mwe.lemma, mwe.positions) for mwe in analysis.mwes] for analysis in analyses]
