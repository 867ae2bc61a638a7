"""Sentences for the tests of a pack, each word as form>head>relation."""

from lattice import Reading, Word

V1 = {"obj": "dobj", "obl": "nmod", "nsubj:pass": "nsubjpass", "aux:pass": "auxpass", "fixed": "mwe", "CCONJ": "CONJ"}


def cases(by_order, by_tree):
    """Each in both versions of Universal Dependencies; those `by_order` also with no tree."""
    parsed = [(*case, version) for case in by_order + by_tree for version in ("v2", "v1")]
    return parsed + [(*case, "no tree") for case in by_order]


def reader(vocabulary):
    """`vocabulary` has each part of speech with its words, as form or form/lemma."""
    analyses = {
        word.partition("/")[0]: (word.rpartition("/")[2], pos)
        for pos, words in vocabulary.items()
        for word in words.split()
    }

    def words_of(sentence, version):
        words = []
        for token in sentence.split():
            form, head, relation = token.split(">")
            lemma, pos = analyses[form]
            if version == "v1":
                pos, relation = V1.get(pos, pos), V1.get(relation, relation)
            if version == "no tree":
                words.append(Word(form, [Reading(lemma, [pos])]))
            else:
                words.append(Word(form, [Reading(lemma, [pos, f"@{relation}"])], int(head) - 1))
        return words

    return words_of
