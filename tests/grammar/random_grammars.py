"""Seeded random grammars and texts in CG-3's language, each drawing on a chosen group of features."""

import random

TAGS = "abcdef"
LEMMAS = ["ka", "ke", "Ki", "lo"]
PREAMBLE = """DELIMITERS = "<.>" ;
SOFT-DELIMITERS = "<,>" ;
LIST AB = a b ;
LIST CD = c d ;
LIST Pairs = (a c) (b d) e ;
LIST Fast = a b ^c ;
LIST Num = sg pl ;
LIST Any = ".*"r ;
LIST Sg = sg e ;
LIST Pl = pl e ;
SET Agree = Sg OR Pl OR (a c) ;
SET Less = AB - (d) OR (e) ;
TEMPLATE one = 1 AB LINK 1 (*) ;
TEMPLATE two = (-1 CD) OR (1* (e) BARRIER (f)) ;
TEMPLATE row = [AB, CD] ;
"""


class Generator:
    def __init__(self, seed, features):
        self.random = random.Random(seed)
        self.features = features

    def has(self, feature, chance=0.3):
        return feature in self.features and self.random.random() < chance

    def pick(self, *choices):
        return self.random.choice(choices)

    def grammar(self):
        """The lines after the preamble."""
        lines = ["SECTION"]
        for _ in range(self.random.randint(2, 7)):
            if self.has("sections", 0.3):
                lines.append(self.pick("SECTION", "SECTION", "BEFORE-SECTIONS", "AFTER-SECTIONS", "NULL-SECTION"))
            lines.append(self.rule())
        if any("REMCOHORT" in line for line in lines):  # vislcg3 retries only some rules after it; see docs/cg3.md
            return [line for line in lines if "SECTION" not in line]
        return lines

    def rule(self):
        contexts = " ".join(f"({self.chain()})" for _ in range(self.pick(0, 1, 1, 1, 2, 2)))
        if self.has("active", 0.6):
            contexts = f"({self.pick('0T', '0t', '0Ct', 'NOT 0T', 'NEGATE 0t')} (*) + {self.set()})"
        form = f'"<{self.pick(*LEMMAS)}>" ' if self.has("sets", 0.1) else ""
        return f"{form}{self.action()} {self.set()} IF {contexts} ;"

    def action(self):
        tag, other = self.random.sample(TAGS, 2)
        sub = (
            f" SUB:{self.pick(1, -1) if 'tags' in self.features else self.pick(1, -1, '*')}"
            if self.has("subreadings")
            else ""
        )
        if self.has("tags", 0.6):
            return self.pick(
                f"ADD{sub} (x)",
                f"SUBSTITUTE{sub} ({tag}) ({other})",
                f"SUBSTITUTE{sub} ({tag}) (*)",
                f'SUBSTITUTE ("ka") ("{self.pick(*LEMMAS)}")',
                f"REPLACE ({tag} y)",
                'APPEND ("new" z)',
                f"COPY (w) EXCEPT ({tag}) (*) - (w) +",
            )
        if self.has("mappings", 0.6):
            return self.pick("MAP (@p)", "MAP (@q @r)", "ADD (@s)", f"MAP ({tag} @q)", "UNMAP", "UNMAP UNSAFE")
        if self.has("cohorts"):
            added = f'ADDCOHORT ("<n>" "n" z) {self.pick("BEFORE", "AFTER")} (*) - (z) +'
            return self.pick(added, "REMCOHORT", "DELIMIT")
        if self.has("iff"):
            return "IFF"
        return self.pick("SELECT", "REMOVE") + sub

    def set(self):
        text = self.operand()
        while self.has("sets", 0.35):
            text += f" {self.pick('OR', '|', '+', '-', '^')} {self.operand()}"
        return f"{text} + {self.pick('$$Num', '&&Agree')}" if self.has("unification", 0.6) else text

    def operand(self):
        if self.has("sets", 0.5):
            edges = ["(*)", "(>>>)", "(<<<)", "_S_DELIMITERS_"]
            patterns = ['("k.*"r)', '("ki"i)', '("<K.>"ri)', '("\\\\p{Lu}.*"r)', '("<ka>")', "(META:/-/r)"]
            return self.pick("AB", "CD", "Pairs", "Fast", "Less", *edges, *patterns)
        if self.has("numbers"):
            return f"(<n{self.pick('>', '<', '=', '>=', '!=', ':')}{self.pick(1, 2, 3, 'MAX', 'MIN')}>)"
        if self.has("mappings"):
            return f"(@{self.pick(*'pqrs')})"
        return f"({self.pick(*TAGS)})"

    def chain(self):
        links = [self.link()]
        while self.has("links", 0.35):
            links.append(self.link())
        return " LINK ".join(links)

    def link(self):
        """vislcg3 wrongly remembers that a set failed on part of a cohort, unless the set has `(*)` in it."""
        prefix = "NOT " if self.has("not", 0.25) else "NEGATE " if self.has("not", 0.15) else ""
        if self.has("templates", 0.4):
            prefix = prefix.replace("NOT ", "")
            return prefix + self.pick("T:one", "T:two", "T:row", f"({self.link()}) OR ({self.link()})")
        if self.has("dependencies", 0.6):
            prefix = prefix or self.pick("", "", "ALL ", "NONE ") * self.has("quantifiers", 1)
            deep = () if prefix == "ALL " else ("c*", "p*" if prefix else "pp")
            return f"{prefix}{self.pick('p', 'c', 's', *deep)}{'C' * self.has('careful')} {self.set()}"
        scan = self.pick("*", "*", "**") if self.has("scans", 0.5) else ""
        scan = scan[:1] if prefix == "NOT " else scan
        offset = self.pick(-2, -1, -1, 0, 1, 1, 2, 5)
        if scan and not offset and "outwards" not in self.features:
            offset = 1
        position = f"{offset}{scan}" + "C" * self.has("careful")
        position += self.pick("W", "<", ">") if self.has("spanning", 0.6) else ""
        position += self.pick("O", "X", "x", "o") if self.has("marks") else ""
        position = "@" + position if offset and self.has("absolute") else position
        position += "A" if offset and not prefix and self.has("attach") else ""
        if self.has("subreadings"):
            return f"{prefix}{position}{self.pick('/1', '/-1', '/*')} (*) + {self.set()}"
        barrier = f" {self.pick('BARRIER', 'CBARRIER')} {self.operand()}" if scan and self.has("scans", 0.5) else ""
        return f"{prefix}{position} {self.set()}{barrier}"

    def text(self, sentences=12):
        """The cohorts of a text."""
        cohorts = []
        for _ in range(sentences):
            size = self.random.randint(1, 7)
            order = self.random.sample(range(1, size + 1), size)
            for number in range(1, size + 1):
                head = self.pick(*order[: order.index(number)] or [0])
                cohorts.append(self.cohort(f" #{number}->{head}" if "dependencies" in self.features else ""))
            cohorts.append('"<.>"\n\t"." f\n')
        return cohorts

    def cohort(self, link):
        readings = {self.reading(link) for _ in range(self.pick(1, 2, 2, 3, 4))}
        readings = self.random.sample(sorted(readings), len(readings))
        return f'"<{self.pick(*LEMMAS)}>"\n' + "".join(readings) + "-\n" * self.has("sets", 0.2)

    def reading(self, link):
        tags = sorted(self.random.sample(TAGS, self.pick(1, 2, 2, 3)))
        tags += [self.pick("sg", "pl")] * self.has("unification", 0.9)
        tags += [f"<n:{self.pick(1, 2, 3)}>"] * self.has("numbers", 0.7)
        tags += [self.pick("@p", "@q @s")] * self.has("mappings", 0.15)
        text = f'\t"{self.pick(*LEMMAS)}" {" ".join(tags)}{link}\n'
        for depth in range(2, 2 + self.has("subreadings", 0.5) * self.pick(1, 1, 2)):
            text += "\t" * depth + f'"{self.pick(*LEMMAS)}" {self.pick(*TAGS)}\n'
        return text


def cohorts(text):
    """A CG stream as its word forms, each with its readings in no particular order."""
    found = []
    for line in text.splitlines():
        if line.startswith('"<'):
            found.append([line.strip()])
        elif line.startswith('\t"'):
            found[-1].append(_normal(line))
        elif line.startswith("\t\t"):
            found[-1][-1] += " + " + _normal(line)
    return [(form, sorted(readings)) for form, *readings in found]


def _normal(line):
    """vislcg3 prints mapping tags last and numbers the tree anew; neither changes a reading."""
    tags = [tag for tag in line.split() if not tag.startswith("#")]
    tags = sorted(tags) if "w" in tags else tags  # of two copies with the same tags, either may be the one kept
    return " ".join([tag for tag in tags if tag[0] != "@"] + sorted(tag for tag in tags if tag[0] == "@"))
