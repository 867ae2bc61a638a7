"""Whatever is said never to act is run: it must not act, and the output must be the same without it."""

import os
import re
from collections import Counter

import pytest

from lattice import LatticeError
from lattice.model.events import LatticeChange
from lattice.pack.files import Files
from lattice.pack.loading import load_files
from lattice.pipeline import Pipeline
from lattice.text.documents import Document
from lattice.text.sources import Source
from lattice.tools.check.checks import check
from tests.grammar.random_grammars import LEMMAS, PREAMBLE, TAGS, Generator

SEEDS = 1500 if os.environ.get("HYPOTHESIS_PROFILE") == "long" else 40
LEXICON = """TAG m : a and "<ka>"
ka ke : , category VID, inflects 2
    ambiguous 1??2 21 : %, %
ke lo : , category LVC.full, tags b
    ambiguous 12 : -, %
lo ka ke : , category VID, inflects 1
    ambiguous 1?23 : %, %, %
"""
SURE = "lo lo : , category ADV\n    sure 1?2 : -, -\n"
SYNTAX = """RELATION r :
    p : down a
    q : up
    s : right b
WORDS W : ka lo
ka ke : , category VID, no q
    ambiguous r(1,2) 2+1 else 1?2 : %, ~
ke {W} : , category LVC.full
    ambiguous r(2,1) any order within 1 : %, %
lo [ka ke] : , category ADV, inflects 1
    ambiguous connected in order within 1 : %
lo : , category IRV
    ambiguous 1 : b
"""
TRAITS = ["<via:p>", "<via:q>", "<via:s>", "<apart:0>", "<apart>0>", "<head:1>", "<head>2>", "<inflected:2>"]
TRAITS += ["<productive>", "<order:1>", "<order>200>", '"ke ka"', '"KE LO"i', '"ke l.*"r', "IRV", "LVC.full"]
OF_MWES = ["<mwe>", "<mwe>", "<split>", "<sure>", "<gap>1>", "<gap<2>", "<gap:0>", "<order:21>", "VID", "ADV", "m"]
OF_MWES += ['<mwe> "ka ke"', '<mwe> "ke lo"', '"lo ka ke"', '"<ka ke>"', '"k.*"r']
GROUPS = {
    "plain": "",
    "negation": "not careful links",
    "scans": "not careful links scans outwards sets",
    "sections": "sections iff not careful sets",
    "tags": "tags sections not sets",
    "mappings": "mappings maps sections not careful",
    "rules between": "between",
    "mappings between": "between mappings maps sets",
    "MWE rules between": "between mwes",
    "cohorts": "cohorts not links",
    "numbers": "numbers sets not",
    "templates": "templates not links scans",
    "trees": "dependencies quantifiers not careful links",
    "subreadings": "subreadings not careful sets",
    "unification": "unification not links",
    "marks": "marks attach not links scans",
    "active readings": "active not",
    "windows": "spanning absolute scans not links sets",
    "MWEs": "mwes not careful links sets sections",
    "sure MWEs": "mwes sure iff not scans templates",
    "syntax": "mwes syntax dependencies not links sets",
    "syntax with no tree": "mwes syntax not sets",
    "changed MWEs": "mwes tags mappings maps cohorts not sets",
}


class Echoing(Generator):
    """Rules that echo earlier rules, and sets and contexts that echo earlier ones, are what the checks find."""

    def __init__(self, seed, features):
        super().__init__(seed, features)
        self.made = {"rule": [], "set": [], "chain": []}

    def echo(self, kind, chance, make):
        made = self.made[kind]
        made.append(self.pick(*made[-4:]) if made and self.random.random() < chance else make())
        return made[-1]

    def grammar(self):
        """With `between`: a rule, others that may change what it sees, and the first again with one more context."""
        if "between" not in self.features:
            return super().grammar()
        first = f"{self.action()} {self.set()} IF ({self.chain()})"
        changes = [f"{self.change()} {self.operand()} ;" for _ in range(self.pick(1, 2, 3))]
        return ["SECTION"] * self.pick(0, 1) + [f"{first} ;", *changes, f"{first} ({self.pick(-1, 1)} (*)) ;"]

    def change(self):
        tag, other = self.random.sample(TAGS, 2)
        rare = ["UNMAP UNSAFE", "REMOVE UNSAFE", "REMCOHORT", f'APPEND ("ka" {tag})', f"REPLACE ({tag})", "SELECT"]
        return self.pick(f"ADD ({tag})", f"SUBSTITUTE ({tag}) ({other})", "ADD (@s)", "MAP (@r)", self.pick(*rare))

    def rule(self):
        head, _, contexts = self.echo("rule", 0.55, super().rule).partition(" IF ")
        head += self.pick("", "", "", f" + {self.operand()}", f" OR {self.operand()}")
        return f"{head} IF {self.pick('', '', f'({self.chain()}) ')}{contexts}"

    def action(self):
        if self.has("maps", 0.4):
            return self.pick("MAP (@p)", "MAP (c @q)", "ADD (a)")
        return "WEIGHT -1" if self.has("mwes", 0.1) else super().action()

    def set(self):
        return self.echo("set", 0.4, super().set)

    def operand(self):
        if self.has("sets", 0.15):
            return self.pick(*[f'("{lemma}")' for lemma in LEMMAS], *[f'("<{form}>")' for form in LEMMAS])
        if self.has("syntax", 0.4):
            return f"({' '.join(self.random.sample(TRAITS + OF_MWES, self.pick(1, 2)))})"
        return f"({self.pick(*OF_MWES)})" if self.has("mwes", 0.55) else super().operand()

    def chain(self):
        chain = self.echo("chain", 0.3, super().chain)
        return self.pick("NOT ", "NEGATE ") + chain if self.has("not", 0.2) and chain[0] in "-012GP" else chain

    def link(self):
        if self.has("mwes", 0.4):
            return f"{'NOT ' * self.has('not')}{self.pick('GAP', 'GAPC', 'PART 1', 'PART 3', '0', '0C')} {self.set()}"
        return super().link()

    def cohort(self, link):
        """Some words have no analysis, and some have tags of their own."""
        form, _, readings = super().cohort(link).partition("\n")
        return f"{form}{' a' * (self.random.random() < 0.1)}\n{readings * (self.random.random() < 0.95)}"


class Tally:
    """Listens to a run, and notes the lines of the rules that change something other than a weight."""

    followed, wants_trials = -1, False

    def __init__(self):
        self.lines = set()

    def __call__(self, event, sentence):
        if isinstance(event, LatticeChange) and event.step.keyword != "WEIGHT" and not event.step.refused:
            self.lines.add(event.step.line)


def pack(lexicon, lines):
    lexicons = [Document("a.mwe", lexicon)] if lexicon else []
    return Files(lexicons, [Document("g.cg3", "\n".join(lines))], frozenset(), None)


def run(files, text, listener=None):
    loaded = load_files(files)
    pipeline = Pipeline(loaded.lexicon, loaded.grammar, trace=listener is not None)
    lattices = list(map(pipeline.expand, pipeline.read([Source("text", [text])], "cg")))
    for lattice in lattices:
        lattice.listener = listener
    sentences = [lattice.sentence for lattice in loaded.grammar.disambiguate(lattices)]
    return "".join(pipeline.write(sentences, "cg" if listener else "jsonl"))


def try_seed(seed, features):
    """The codes of the findings that were put to the test."""
    generator = Echoing(seed, features)
    lexicon = SYNTAX if "syntax" in features else LEXICON * ("mwes" in features) + SURE * ("sure" in features)
    lines = [*PREAMBLE.splitlines(), *generator.grammar()]
    files, text = pack(lexicon, lines), "".join(generator.text(25))
    found = [f for f in check(files).findings if f.code in ("never-fires", "idle-rule", "shadowed-rule")]
    if not found:
        return []
    try:
        traced, output = run(files, text, tally := Tally()), run(files, text)
    except LatticeError:  # rules that make a sentence grow without end
        return []
    for finding in found:
        shown = "\n".join([f"seed {seed}", *lines[len(PREAMBLE.splitlines()) :], str(finding)])
        if finding.code == "shadowed-rule":
            earlier = re.search(r"line (\d+)", finding.message)[1]
            assert finding.place.line not in tally.lines or f"REFUSED:REMOVE:{earlier}" in traced, shown
        else:
            assert finding.place.line not in tally.lines, shown
            # A section with no rule left would not run those before it again.
            without = [*lines[: finding.place.line - 1], "REMOVE (unheard-of) ;", *lines[finding.place.line :]]
            assert run(pack(lexicon, without), text) == output, shown
    return [finding.code for finding in found]


@pytest.mark.filterwarnings("ignore::lattice.LatticeWarning")
@pytest.mark.parametrize("group", GROUPS)
def test_a_rule_that_is_said_never_to_act_never_does(group, monkeypatch):
    monkeypatch.setenv("LATTICE_CACHE", "off")
    codes = Counter([code for seed in range(SEEDS) for code in try_seed(seed, GROUPS[group].split())])
    assert codes["never-fires"] + codes["idle-rule"], "the grammars put nothing to the test"
