"""Corpora in an invented language, whose regularities a learner should find."""

import random

HEADER = "# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC PARSEME:MWE\n"
SYLLABLES = [c + v for c in "bdfgklmnprst" for v in "aeiou"]


def sentence(*words):
    """A word is `(form, lemma, tag, head, relation, label)`."""
    rows = [f"{n}\t{f}\t{x}\t{t}\t_\t_\t{h}\t{r}\t_\t_\t{m}\n" for n, (f, x, t, h, r, m) in enumerate(words, 1)]
    return "".join(rows) + "\n"


def corpus(sentences):
    return HEADER + "".join(sentences)


def clause(verb, noun, label=None, article=False, subject="mi", adverb=None, ending="s"):
    """Subject, verb, adverb, article, object."""
    words = [(subject, subject, "PRON", 2, "nsubj", "*")]
    words += [(verb + ending, verb, "VERB", 0, "root", f"1:{label}" if label else "*")]
    words += [(adverb, adverb, "ADV", 2, "advmod", "*")] * bool(adverb)
    words += [("ta", "ta", "DET", len(words) + 2, "det", "*")] * article
    return sentence(*words, (noun, noun, "NOUN", 2, "obj", "1" if label else "*"))


def prose(size, seed):
    """`kik buket` is an idiom unless it has an article; `fe` is a light verb with any noun in -cion, and no other."""
    dice = random.Random(seed)

    def word(ending=""):
        return "".join(dice.choices(SYLLABLES, k=3)) + ending

    def one():
        article, others = dice.random() < 0.5, {"subject": word(), "adverb": dice.choice([None, word()])}
        verb, noun, label = dice.choice(
            [
                ("kik", "buket", None if article else "VID"),
                ("fe", word("cion"), "LVC.full"),
                ("fe", word(), None),
                (word(), word(), None),
            ]
        )
        return clause(verb, noun, label, article, ending=dice.choice("sd"), **others)

    return corpus([one() for _ in range(size)])
