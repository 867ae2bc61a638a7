"""Draw from a PARSEME training file the parts of the Basque pack that come from a corpus.

    python benchmarks/basque/derive.py ../shared/data/parseme/eu/train.cupt [--folds 5]

It writes lexicon/eu/parseme.mwe (annotated expressions that the other lexicons lack), the numbers in
rules/eu/40-evidence.cg3, and rules/eu/50-parseme.cg3 (a weight for each expression, with examples). With --folds
it leaves the pack alone, and prints the scores of a cross-validation.
"""

from __future__ import annotations

import argparse
import math
import re
import shutil
import tempfile
import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import lattice

ROOT = Path(__file__).resolve().parents[2]
ENTRIES, EVIDENCE, PRIORS = "lexicon/eu/parseme.mwe", "rules/eu/40-evidence.cg3", "rules/eu/50-parseme.cg3"
CREDIT = """\
# Written by benchmarks/basque/derive.py from the training file of the PARSEME 1.1 Basque corpus (CC BY-NC-SA 4.0),
# annotated by Itziar Aduriz, Ainara Estarrona, Itziar Gonzalez-Dios, Antton Gurrutxaga, Uxoa Iñurrieta and
# Ruben Urizar.
"""
WEIGHT = re.compile(r"^(WEIGHT:(\S+)) \S+", re.MULTILINE)
ENTRY = re.compile(r"^([a-zñ].*?) :", re.MULTILINE)
PARTICIPLE = re.compile(".*[uinl]|jo|bete|bota|atera")
VERBS = {"VERB", "AUX", "ADI", "ADL", "ADT"}
CITED_AS = dict.fromkeys(["ukan", "*edun", "*edin", "*ezan", "eduki"], "izan") | {"botatu": "bota"}

UNSAMPLED = 2.0  # the IXA part lacks the sentences with no MWE, so each of its false candidates stands for more
RULE_PENALTY, ENTRY_PENALTY = 1.0, 1.5  # of ridge regression
LEANING = 0.4  # F is highest when candidates somewhat under even odds are kept
ATTESTED = "attested"  # the feature that an expression is annotated in some other sentence

Span = tuple[int, ...]


class Sentence(NamedTuple):
    rows: list[list[str]]
    gold: dict[Span, str]
    complete: bool  # from the UD part, which has all its sentences

    def text(self, tree: bool = True) -> str:
        rows = self.rows if tree else [[*row[:6], "_", "_", *row[8:]] for row in self.rows]
        return "".join(["\t".join(row[:10]) + "\n" for row in rows]) + "\n"


class Example(NamedTuple):
    entry: str
    features: list[str]
    right: bool
    share: float  # how many candidates it stands for


def read(path: Path) -> Iterator[Sentence]:
    for block in path.read_text(encoding="utf-8").strip().split("\n\n"):
        rows = [line.split("\t") for line in block.split("\n") if not line.startswith("#")]
        words, categories = defaultdict[str, list[int]](list), {}
        for position, row in enumerate(rows):
            for number, category in re.findall(r"(\d+)(?::([^;]+))?", row[10]):
                words[number].append(position)
                if category:
                    categories[number] = category
        yield Sentence(rows, {tuple(span): categories[number] for number, span in words.items()}, "UD_all" in block)


def analyse(pack: Path, sentences: Sequence[Sentence], tree: bool = True) -> Iterator[lattice.Analysis]:
    return lattice.load(pack=pack).run_text("".join([s.text(tree) for s in sentences]), format="conllu")


def entry_for(sentence: Sentence, span: Span) -> tuple[str, str] | None:
    """The components and the class of an annotated expression, unless the tagger or the annotation went astray."""
    rows, category = [sentence.rows[position] for position in span], sentence.gold[span]
    verbs = [row for row in rows if row[3] in VERBS]
    if not verbs or not 2 <= len(rows) <= 4 or len(verbs) == len(rows):
        return None
    verb = CITED_AS.get(verbs[-1][2], verbs[-1][2]).lower()
    others = [row for row in rows if row is not verbs[-1]]
    forms, lemma = [row[1].lower() for row in others], others[0][2].lower()
    if not all(re.fullmatch(r"[a-zñ-]+", word) for word in [*forms, verb]) or not PARTICIPLE.fullmatch(verb):
        return None
    if len(forms) > 1:
        return " ".join([*forms, verb]), "idiom of three" if len(forms) == 2 else "idiom of four"
    relative = category != "VID" and rows[0] is verbs[-1] and verb in ("egin", "eman", "hartu")
    endings = "k?|rik" if lemma.endswith("a") else "r?(ak?|ik)" if lemma.endswith("r") else "ak?|r?ik"
    inflects = re.fullmatch(f"{re.escape(lemma)}({endings})", forms[0]) or (forms[0] == lemma and category != "VID")
    if others[0][3] in ("NOUN", "IZE") and (relative or inflects):
        cited = lemma if lemma.endswith("a") else f"{lemma}{'ra' if lemma.endswith('r') else 'a'}/{lemma}"
        kind = {"VID": "object idiom", "LVC.cause": "causative light verb"}.get(category, "light verb")
        kind += ", tags <object> <have>" if verb == "izan" else ""
        return (f"{cited} {verb}", kind) if re.fullmatch(r"[a-zñ-]+", lemma) else None
    kinds = {"VID": "idiom", "LVC.full": "frozen light verb"}
    return f"{forms[0]} {verb}", kinds.get(category, f"frozen light verb, category {category}")


def draw_entries(pack: Path, sentences: Sequence[Sentence]) -> set[str]:
    """Write the entries that the model-written lexicons lack, and return their canonical forms."""
    (pack / ENTRIES).unlink(missing_ok=True)
    files = sorted((pack / "lexicon/eu").glob("*.mwe"))
    known = {name for components in listed(pack) for name in names(components)}
    analyses = lattice.load(lexicons=files).run_text("".join([s.text() for s in sentences]), format="conllu")
    found = defaultdict[str, Counter[tuple[str, str]]](Counter)
    for sentence, analysis in zip(sentences, analyses, strict=True):
        for span in sorted(sentence.gold.keys() - {mwe.positions for mwe in analysis.candidates}):
            if (entry := entry_for(sentence, span)) and known.isdisjoint(names(entry[0])):
                found[canonical(entry[0])][entry] += 1
    entries = sorted([votes.most_common(1)[0][0] for votes in found.values()], key=lambda e: e[0].split()[::-1])
    inflecting = {name for components, _ in entries for name in names(components) - {canonical(components)}}
    entries = [entry for entry in entries if entry[0] not in inflecting]  # `aldea/alde atera` covers `alde atera`
    body = "".join([f"{components} : {kind}\n" for components, kind in entries])
    title = "# Annotated expressions that the other files lack, with the corpus's own spellings and automatic lemmas."
    (pack / ENTRIES).write_text(f"{title}\n{CREDIT}\n{body}", "utf-8")
    return set(found)


def listed(pack: Path) -> list[str]:
    """The components of each entry in the lexicons."""
    texts = [file.read_text(encoding="utf-8") for file in sorted((pack / "lexicon/eu").glob("*.mwe"))]
    return [components for text in texts for components in ENTRY.findall(text)]


def canonical(components: str) -> str:
    return re.sub(r"/\S+", "", components)


def names(components: str) -> set[str]:
    """An entry by its forms, and by its lemmas."""
    return {canonical(components), re.sub(r"\S+/", "", components)}


def examples(pack: Path, sentences: Sequence[Sentence], drawn: set[str]) -> tuple[list[Example], list[Example]]:
    """Every candidate that the hard rules leave, with and without its tree; and those of them that are like new text.

    A candidate whose entry was drawn from its own sentence alone is right by construction, so it is not.
    """
    found = []
    for tree, share in (True, 0.7), (False, 0.3):
        for sentence, analysis in zip(sentences, analyse(pack, sentences, tree), strict=True):
            for mwe in {(mwe.lemma, mwe.positions): mwe for mwe in analysis.candidates}.values():
                if rules := re.findall(r"WEIGHT:(\S+)", mwe.reason):
                    right = mwe.positions in sentence.gold
                    found.append(
                        Example(mwe.lemma, rules, right, share * (1 if right or sentence.complete else UNSAMPLED))
                    )
    hits = Counter[str]()
    for example in found:
        if example.right:
            hits[example.entry] += 1
    fair = []
    for example in found:
        if hits[example.entry] > 2 * example.right:  # each sentence is here twice
            fair.append(example._replace(features=[*example.features, ATTESTED]))
        elif example.entry not in drawn:
            fair.append(example)
    return found, fair


def fit(data: Sequence[Example], given: dict[str, float], penalties: dict[str, float]) -> dict[str, float]:
    """Logistic regression by coordinate descent. Only the features in `penalties` move from their `given` weights."""
    weights = dict.fromkeys(penalties, 0.0) | given
    scores = [sum(weights.get(feature, 0.0) for feature in example.features) for example in data]
    where = defaultdict[str, list[int]](list)
    for index, example in enumerate(data):
        for feature in example.features:
            where[feature].append(index)
    for _ in range(60):
        for feature, penalty in penalties.items():
            slope, curve = penalty * (given.get(feature, 0.0) - weights[feature]), penalty
            for index in where[feature]:
                chance = 1 / (1 + math.exp(-scores[index]))
                slope += data[index].share * (data[index].right - chance)
                curve += data[index].share * chance * (1 - chance)
            step = max(-1.0, min(1.0, slope / curve))
            weights[feature] += step
            for index in where[feature]:
                scores[index] += step
    return weights


def derive(pack: Path, sentences: Sequence[Sentence]) -> None:
    (pack / PRIORS).unlink(missing_ok=True)
    found, fair = examples(pack, sentences, draw_entries(pack, sentences))
    evidence = (pack / EVIDENCE).read_text(encoding="utf-8")
    rules = [name for _, name in WEIGHT.findall(evidence)]
    entries = dict.fromkeys(sorted({example.entry for example in found}), ENTRY_PENALTY)

    def with_entry(data: Sequence[Example]) -> list[Example]:
        return [example._replace(features=[*example.features, example.entry]) for example in data]

    weights = fit(with_entry(fair), {}, dict.fromkeys([*rules, ATTESTED], RULE_PENALTY) | entries)
    given = {rule: round(weights[rule], 1) for rule in rules}
    attested = {example.entry: weights[ATTESTED] for example in found if example.right}
    priors = fit(with_entry(found), given | attested, entries)

    given["verbal"] += LEANING
    (pack / EVIDENCE).write_text(WEIGHT.sub(lambda m: f"{m[1]} {given[m[2]] + 0:.1f}", evidence), "utf-8")
    cited = {canonical(components): components for components in listed(pack)}
    (pack / PRIORS).write_text(prior_rules({entry: priors[entry] for entry in entries}, cited), "utf-8")


def prior_rules(priors: dict[str, float], cited: dict[str, str]) -> str:
    """A rule for each tier. Its examples are its own first expression, and that of the nearest other tier."""
    tiers = defaultdict[float, list[str]](list)
    for entry, weight in priors.items():
        tiers[round(weight * 2) / 2].append(entry)
    text = f"# How much more or less often than its kind each expression is annotated (log odds).\n{CREDIT}\nSECTION\n"
    for weight in sorted(tiers.keys() - {0}, reverse=True):
        name = f"{'Often' if weight > 0 else 'Seldom'}{abs(weight * 2):.0f}"
        quoted = [f'"{entry}"'.replace(" ", "\0") for entry in tiers[weight]]  # so that no line breaks inside one
        members = textwrap.fill(
            f"LIST {name} = {' '.join(quoted)} ;", 120, subsequent_indent="    ", break_on_hyphens=False
        ).replace("\0", " ")
        _, nearest = min([(abs(other - weight), other) for other in tiers if other != weight])
        inside, outside = (analysed(cited[tiers[tier][0]]) for tier in (weight, nearest))
        text += f"\n{members}\n#+ {inside}\n#- {outside}\nWEIGHT:{name.lower()} {weight} Verbal + {name} ;\n"
    return text


def analysed(components: str) -> str:
    """An entry's citation form as an example that needs no glossary. An entry gives no tags, hence UD's X."""
    *others, verb = components.split()
    return f"[{' '.join([f'{word}:X' for word in others])} {verb}:VERB]"


def cross_validate(sentences: Sequence[Sentence], folds: int) -> None:
    """The folds are runs of sentences, since neighbours share their expressions and the IXA part repeats itself."""
    counts = defaultdict[str, Counter[str]](Counter)
    parts = [[s for s in sentences if s.complete], [s for s in sentences if not s.complete]]
    numbered = [(index * folds // len(part), s) for part in parts for index, s in enumerate(part)]
    for fold in range(folds):
        held = [s for number, s in numbered if number == fold]
        with tempfile.TemporaryDirectory() as folder:
            for top in "lexicon/eu", "rules/eu":
                shutil.copytree(ROOT / top, Path(folder, top))
            derive(Path(folder), [s for number, s in numbered if number != fold])
            for tree in True, False:
                for sentence, analysis in zip(held, analyse(Path(folder), held, tree), strict=True):
                    found, gold = {mwe.positions for mwe in analysis.mwes if "VERB" in mwe.tags[:2]}, set(sentence.gold)
                    name = f"{'UD' if sentence.complete else 'IXA'}, {'with' if tree else 'no'} tree"
                    for key, spans in ("found", found), ("gold", gold), ("right", found & gold):
                        counts[name][key] += len(spans)
                        counts[f"{name}, split"][key] += sum(span[-1] - span[0] >= len(span) for span in spans)
    for name, count in sorted(counts.items()):
        right, proposed, annotated = count["right"], count["found"], count["gold"]
        f_score = 2 * right / (proposed + annotated)
        print(f"{name:22} P {right / proposed:.3f}  R {right / annotated:.3f}  F {f_score:.3f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("train", type=Path, help="the Basque train.cupt")
    parser.add_argument("--folds", type=int, help="cross-validate in this many folds, and write nothing")
    options = parser.parse_args()
    sentences = list(read(options.train))
    if options.folds:
        cross_validate(sentences, options.folds)
    else:
        derive(ROOT, sentences)


if __name__ == "__main__":
    main()
