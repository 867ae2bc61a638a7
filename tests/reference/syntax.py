"""Sets, contexts and rules as data. Each prints as its text in a grammar.

A set is `_TARGET_`, `$$Number`, the tags that a reading must all have (as in `a <mwe>`), or a `Combined` of two sets.
A context is a list of links, and each link is a `Link` or a `Template`.
"""

from dataclasses import dataclass
from zlib import crc32

NUMBERS = {"sg", "pl"}  # the list `Number`; no reading has both


@dataclass
class Combined:
    left: str
    operator: str  # OR, + or -
    right: str


def set_text(tags):
    if isinstance(tags, Combined):
        return f"{set_text(tags.left)} {tags.operator} {set_text(tags.right)}"
    return tags if tags in ("_TARGET_", "$$Number") else f"({tags})"


def context_text(links):
    return " LINK ".join(map(str, links))


@dataclass
class Link:
    """One test of a context, such as `NOT -1* (a) BARRIER (b)`."""

    place: int | str  # an offset, GAP, PART n, or one of p, pp, c, cc and s
    tags: object
    prefix: str = ""  # NOT, NEGATE, ALL or NONE
    scan: str = ""  # * or **
    careful: bool = False
    barrier: object = None
    careful_barrier: bool = False
    side: str = ""  # l or r, in a tree
    itself: bool = False  # S, in a tree

    def __str__(self):
        position = f"{self.side}{self.place}{self.scan}{'C' * self.careful}{'S' * self.itself}"
        barrier = f" {'C' * self.careful_barrier}BARRIER {set_text(self.barrier)}" if self.barrier else ""
        return f"{self.prefix} {position} {set_text(self.tags)}{barrier}".lstrip()


@dataclass
class Template:
    """A choice of contexts, written in place or as `T:name`. An offset overrides the position of their first links."""

    alternatives: list
    prefix: str = ""  # NOT or NEGATE
    is_named: bool = False
    offset: int | None = None
    scan: str = ""

    @property
    def body(self):
        if len(self.alternatives) == 1:
            return context_text(self.alternatives[0])
        return " OR ".join(f"({context_text(links)})" for links in self.alternatives)

    @property
    def name(self):
        return f"t{crc32(self.body.encode())}"

    def __str__(self):
        position = "" if self.offset is None else f"{self.offset}{self.scan} "
        return f"{self.prefix} {position}{f'T:{self.name}' if self.is_named else self.body}".lstrip()


class Row(Template):
    """A template of one context over neighbouring words, which is written `[A, B]`."""

    @property
    def body(self):
        return f"[{', '.join(set_text(link.tags) for link in self.alternatives[0])}]"


@dataclass
class Rule:
    keyword: str
    target: object
    contexts: list
    amount: float = 0.0  # of WEIGHT
    old: str = ""  # the tag that SUBSTITUTE takes away
    new: str = ""  # the tags to write
    unsafe: bool = False

    def __str__(self):
        head = [self.keyword, "UNSAFE" * self.unsafe, str(self.amount or "")]
        head += [f"({tags})" for tags in (self.old, self.new) if tags]
        contexts = [f"({context_text(links)})" for links in self.contexts]
        return " ".join([*filter(None, head), set_text(self.target), "IF", *contexts, ";"])


def named_templates(contexts):
    """The named templates in these contexts, each after those that it uses."""
    for links in contexts:
        for link in links:
            if isinstance(link, Template):
                yield from named_templates(link.alternatives)
                if link.is_named:
                    yield link


def grammar_text(sections, before=(), after=()):
    """A whole grammar: the definitions that its rules need, and then the rules."""
    groups = [("BEFORE-SECTIONS", before), *[("SECTION", rules) for rules in sections], ("AFTER-SECTIONS", after)]
    templates = named_templates(links for _, rules in groups for rule in rules for links in rule.contexts)
    lines = ["LIST Number = sg pl ;", *{t.name: f"TEMPLATE {t.name} = {t.body} ;" for t in templates}.values()]
    return "\n".join(lines + [str(line) for heading, rules in groups if rules for line in (heading, *rules)])
