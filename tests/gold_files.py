"""Small annotated corpora, from a line a sentence."""


def cupt(*sentences):
    """Each is an id, then `form/lemma/tag/label` for each word."""
    text = "# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC PARSEME:MWE\n"
    for name, *words in map(str.split, sentences):
        rows = [word.split("/") for word in words]
        text += f"# sent_id = {name}\n"
        text += "".join("\t".join([str(n), *row[:3], *"______", row[3]]) + "\n" for n, row in enumerate(rows, 1)) + "\n"
    return text
