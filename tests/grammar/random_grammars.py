"""Seeded random grammars and texts in CG-3's language, each drawing on a chosen group of features."""

import random

TAGS = "abcdef"
LEMMAS = ["ka", "ke", "Ki", "lo"]
SPELLINGS = ["Ke", "kß", "KSS", "kı", "Kİ", "kि", "k٣", "k+", "ké", "k-a"]  # on which regular expressions differ
ATOMS = r"""k K e ss ß i ı . \w \W \d \p{Lu} \P{L} [:upper:] [[:alpha:]] [[:punct:]] [^a-z] [a[e-i]] [[a-z]-[ae]]
    [\p{L}&&[^k]] \Q+\E \x{e9} (a|e) (?i:k)""".split()
PREAMBLE = """DELIMITERS = "<.>" ;
SOFT-DELIMITERS = "<,>" ;
LIST AB = a b ;
LIST CD = c d ;
LIST Pairs = (a c) (b d) e ;
LIST Fast = a b ^c ;
LIST Num = sg pl ;
LIST Any = ".*"r ;
LIST Form = "<.*>"r ;
LIST Gender = m f (m f) ;
LIST Sg = sg e ;
LIST Pl = pl e ;
SET Agree = Sg OR Pl OR (a c) ;
SET Either = AB OR CD + Num ;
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
        text = "\n".join(lines)  # in these cases vislcg3 retries only some rules; see docs/cg3.md
        if "REMCOHORT" in text or "UNMAP " in text or ("unification" in self.features and "tags" in self.features):
            return [line for line in lines if "SECTION" not in line]
        return lines

    def rule(self):
        contexts = " ".join(f"({self.chain()})" for _ in range(self.pick(0, 1, 1, 1, 2, 2)))
        if self.has("active", 0.6):
            contexts = f"({self.pick('0T', '0t', '0Ct', 'NOT 0T', 'NEGATE 0t')} (*) + {self.set()})"
        if self.has("captures", 0.6):
            target = self.pick('("([^<])(.*)"r)', '("<(.)(.+)>"r)', '("(k)(.)"ri)')
            action = self.pick(
                "ADD (<$2$1>v)", "ADD (<%U$1>v)", 'SUBSTITUTE (".*"r) ("\\\\*%u$2"v)', "SELECT", "REMOVE"
            )
            same = self.pick("", '(1* ("$1$2"v))', '(NOT -1 (VSTR:"$1.*"r))')
            return f"{action} {target} + {self.operand()} IF {same} {contexts} ;"
        if self.has("unification") and "tags" in self.features:
            unified = self.pick("$$Num", "$$Pairs", "$$Gender")
            return f"ADD {unified} {self.operand()} IF ({self.pick(-1, 1, '1*', '-1C')} {unified}) ;"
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
                *self.rarer_tag_actions(tag, other, sub),
            )
        if self.has("mappings", 0.6):
            return self.pick("MAP (@p)", "MAP (@q @r)", "ADD (@s)", f"MAP ({tag} @q)", "UNMAP", "UNMAP UNSAFE")
        if self.has("cohorts"):
            added = f'ADDCOHORT ("<n>" "n" z) {self.pick("BEFORE", "AFTER")} (*) - (z) +'
            return self.pick(added, "REMCOHORT", "DELIMIT")
        if self.has("iff"):
            return "IFF" + self.option()
        return self.pick("SELECT", "REMOVE") + sub + self.option()

    def rarer_tag_actions(self, tag, other, sub):
        if "lists" not in self.features:
            return []
        mapping = self.pick("@p", "y")
        return [
            f"ADD {self.pick('AB', 'CD', 'Sg', '(x) OR (y) OR (z)')}",
            f"SUBSTITUTE ({tag}) OR ({other}) ({mapping})",
            f"SUBSTITUTE AB OR CD ({mapping})",
            f"SUBSTITUTE (/^[{tag}]$/r) (y)",
            f"REPLACE ({mapping})",
            f'APPEND ("new" {mapping})',
            f"COPY{sub} (w {mapping}) EXCEPT ({tag}) OR ({other}) (*) - (w) +",
            f"ADD (x) {self.pick('BEFORE', 'AFTER')} ({tag}) ({tag}) +",
        ]

    def option(self):
        options = ["UNSAFE", "UNMAPLAST", "UNSAFE UNMAPLAST", "SAFE", "REMEMBERX", "KEEPORDER", "NOITERATE", "REPEAT"]
        return f" {self.pick(*options)}" if self.has("options", 0.7) else ""

    def set(self):
        text = self.operand()
        while self.has("sets", 0.35):
            text += f" {self.pick('OR', '|', '+', '-', '^')} {self.operand()}"
        unified = ["$$Num", "$$Num", "&&Agree", "&&Agree", "$$Gender", "$$Pairs", "&&Either", "&&1:Agree"]
        unified += ["$$Any", "$$Form"] * ("wildcards" in self.features)
        return f"{text} + {self.pick(*unified)}" if self.has("unification", 0.6) else text

    def pattern(self):
        atoms = [self.pick(*ATOMS) + self.pick("", "", "", "?", "+", "*") for _ in range(self.pick(1, 1, 2))]
        body = (self.pick("k", ".", ".+", ".\\b") + "".join(atoms)).replace("\\", "\\\\")
        return self.pick(f'("{body}"', f'("<{body}>"') + self.pick("r)", "ri)")

    def operand(self):
        if self.has("patterns", 0.6):
            return self.pattern()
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
        while "NONE" not in links[-1] and self.has("links", 0.35):
            links.append(self.link())
        return " LINK ".join(links)

    def link(self):
        """vislcg3 wrongly remembers that a set failed on part of a cohort, unless the set has `(*)` in it."""
        prefix = "NOT " if self.has("not", 0.25) else "NEGATE " if self.has("not", 0.15) else ""
        if self.has("templates", 0.4):
            prefix = prefix.replace("NOT ", "")
            return prefix + self.pick("T:one", "T:two", "T:row", f"({self.link()}) OR ({self.link()})")
        if self.has("dependencies", 0.6):
            return self.tree_link(prefix or self.pick("", "", "ALL ", "NONE ") * self.has("quantifiers", 1))
        scan = self.pick("*", "*", "**") if self.has("scans", 0.5) else ""
        scan = scan[:1] if prefix == "NOT " else scan
        offset = self.pick(-2, -1, -1, 0, 1, 1, 2, 5)
        if scan and not offset and "outwards" not in self.features:
            offset = 1
        position = f"{offset}{scan}" + "C" * self.has("careful")
        position += self.pick("W", "<", ">") if self.has("spanning", 0.6) else ""
        position += self.pick("O", "X", "x", "o") if self.has("marks") else ""
        position = "@" + position if offset and self.has("absolute") else position
        position += "S" if self.has("self") else ""
        prefix = prefix or "NONE " * bool(offset and "S" not in position and self.has("quantifiers"))
        position += "A" if offset and not prefix and self.has("attach") else ""
        if self.has("subreadings"):
            return f"{prefix}{position}{self.pick('/1', '/-1', '/*')} (*) + {self.set()}"
        barrier = f" {self.pick('BARRIER', 'CBARRIER')} {self.operand()}" if scan and self.has("scans", 0.5) else ""
        return f"{prefix}{position} {self.set()}{barrier}"

    def tree_link(self, prefix):
        """Leaves out `cc`, and the other tests on which vislcg3 is erratic; see docs/cg3.md."""
        deep = () if prefix == "ALL " else ("c*", "p*", "s*", *["c**", "p**", "pp"] * (prefix != "NOT "))
        relation = self.pick("p", "c", "s", *deep)
        position = relation + "C" * self.has("careful") + "S" * (prefix not in ("ALL ", "NONE ") and self.has("self"))
        if relation != "pp" and prefix + relation != "NOT p*" and "S" not in position and self.has("sides", 0.5):
            position = self.pick("l", "r") + position
        position += self.pick("W", "<", ">") if self.has("spanning", 0.6) else ""
        position += self.pick("O", "X", "x", "o") if self.has("marks") else ""
        position += "A" if not prefix and self.has("attach") else ""
        barred = len(relation) > 1 and self.has("barriers", 0.7)
        barrier = f" {self.pick('BARRIER', 'CBARRIER')} {self.operand()}" if barred else ""
        return f"{prefix}{position} {self.set()}{barrier}"

    def lemma(self):
        return self.pick(*LEMMAS, *SPELLINGS * ("patterns" in self.features))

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
        return f'"<{self.lemma()}>"\n' + "".join(readings) + "-\n" * self.has("sets", 0.2)

    def reading(self, link):
        tags = sorted(self.random.sample(TAGS, self.pick(1, 2, 2, 3)))
        tags += [self.pick("sg", "pl", "sg pl", "sg m", "pl m")] * self.has("unification", 0.9)
        tags += [f"<n:{self.pick(1, 2, 3)}>"] * self.has("numbers", 0.7)
        tags += [self.pick("@p", "@q @s")] * self.has("mappings", 0.15)
        text = f'\t"{self.lemma()}" {" ".join(tags)}{link}\n'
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
