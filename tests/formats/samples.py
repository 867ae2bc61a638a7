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


def tsv(*sentences):
    """parsemetsv. A token is `form` or `form=labels`, `du{de,le}` is a range, and `~` is a space."""
    text = ""
    for sentence in sentences:
        rank = 0
        for token in sentence.split():
            whole, _, inside = token.rstrip("}").partition("{")
            words = inside.split(",") if inside else [whole]
            if inside:
                text += f"{rank + 1}-{rank + len(words)}\t{whole}\t_\t_\n"
            for form, _, labels in [word.replace("~", " ").partition("=") for word in words]:
                rank += 1
                text += f"{rank}\t{form}\t_\t{labels or '_'}\n"
        text += "\n"
    return text


def analyses(*sentences):
    """CoNLL-U, written as for `tsv`. A word is `form`, `form/lemma` or `form/lemma/head`; its tag is `X`."""
    text = ""
    for line in tsv(*sentences).split("\n")[:-1]:
        rank, word, *_ = line.split("\t") if line else ("", "")
        form, lemma, head = [*word.split("/"), "", ""][:3]
        columns = [*"________"] if "-" in rank else [lemma or form.lower(), "X", "_", "_", head or "_", "dep", "_", "_"]
        text += "\t".join([rank, form, *columns]) + "\n" if line else "\n"
    return text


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
