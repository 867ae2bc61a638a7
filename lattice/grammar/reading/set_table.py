"""The sets of a grammar by name, built from their parsed definitions."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from operator import and_, sub, xor

from ...caching.memo import Memo
from ...model.tags import Kind, Tag
from ...text.documents import Document, Log
from ...text.errors import LatticeError, closest, warn
from ...text.trees import Damaged, Token
from ..cohorts.network import Network
from ..sets import Combined, Listed, Member, SameOperand, SameTags, Set
from ..syntax_tree import SetExpression
from ..tags import doubt_about, parse_tag
from ..typography import is_plain, odd_character_hint
from .entry_names import canonical_only

LARGEST_SET = 100_000
_QUOTED = r'\^?"(?:[^"\\\n]|\\.)*"'
_OUTSIDE = re.compile(rf"\s+|#.*|\(|({_QUOTED}(?:[^\s\\]|\\.)*|(?:[^\s\\]|\\.)+)")
_INSIDE = re.compile(rf"\s+|#.*|\)|({_QUOTED}(?:[^\s)\\]|\\.)*|(?:[^\s)\\]|\\.)+)")
_SIMPLY_QUOTED = re.compile(r'"[^"\\\n]*"')
_QUOTED_ONLY = re.compile(rf"\s*(?:{_SIMPLY_QUOTED.pattern}(?:\s+|\Z))+")
# A statement that a list has taken in as tags, because the list lacks its `;`.
_SWALLOWED = re.compile(r"^[ \t]*(LIST|SET|SELECT|REMOVE|SECTION)\b(?=[ \t:]*\S+[ \t]+(?:=|IF\b|\()|\s*$)", re.M)
_DEFINED = r"(?i)\b(?:LIST|SET|TEMPLATE)\s+([^\s();=]+)|([^\s();]+)\s+\+?="
_UNIFIED = r"(\$\$|&&)(?:\d+:)?(.+)"
_UNKNOWN = "{unknown}"  # as a variable string, this may stand for any tag
_MAGIC = ("_TARGET_", "_MARK_", "_ATTACHTO_", "_SAME_BASIC_", "_LEFT_", "_RIGHT_", "_PAREN_", "_ENCL_")
_LIST_OPERATIONS = {"\\": sub, "∩": and_, "∆": xor}


class SetTable:
    """Builds sets from their tokens, and keeps the named ones. See `entry_names` for `canonical`."""

    def __init__(self, network: Network, log: Log, canonical: Mapping[str, bool]) -> None:
        self._canonical_only: Memo[Document, frozenset[str]] = Memo(
            lambda document: canonical_only(document.text, canonical)
        )
        self._network = network
        self._log = log
        self.excused: set[str] = set()  # names that a faulty statement may have been meant to define
        self.excuses_all = False  # a whole file is missing
        self._sets: dict[str, Set] = {}
        self.definitions: dict[str, tuple[Token, Document]] = {}  # where each name was last defined anew
        self._inherited: set[str] = set()  # from an earlier grammar, so free to be defined anew
        self._inline: dict[tuple[str, bool], Set] = {}
        self._shared: dict[tuple[tuple[str, Set], ...], Set] = {}
        self._unified: dict[tuple[str, Set], Set] = {}
        self._tags: dict[str, Tag] = {}
        self.tags_are_sets: set[str] = set()  # by LIST-TAGS and STRICT-TAGS
        self.allowed_tags: set[str] = set()  # by STRICT-TAGS; if empty, all are

    def start_grammar(self) -> None:
        """Begin a further grammar, which may use the sets so far, or define them anew."""
        self._inherited = set(self._sets)
        self.allowed_tags = set()

    def define(self, name: Token, value: Set, document: Document) -> None:
        """Give a set a name. A grammar may repeat a definition, but not change it."""
        if name.text in self._sets and name.text not in self._inherited:
            if self._log.recovers and (_is_unknown(value) or _is_unknown(self._sets[name.text])):
                return
            if _contents(self._sets[name.text]) != _contents(value):
                hint = f"Rename one of them; the first is {self._where(name.text, document)}."
                raise document.error(name, f"the set `{name.text}` is already defined", hint)
            return
        self._inherited.discard(name.text)
        self._sets[name.text], self.definitions[name.text] = value, (name, document)
        self._log.note_origin(value, name, document)

    def extend(self, name: Token, value: Set, document: Document) -> None:
        """Add the members of a list to a named set, as `LIST Name += …` does."""
        joined = self._joined([("OR", self._named(name, document)), ("OR", value)])
        self._sets[name.text] = _bounded(joined, name, document)
        self.definitions.setdefault(name.text, (name, document))

    def excuse(self, text: str) -> None:
        """Forget the names that a faulty text may have defined, and report no later use of them as an error."""
        for found in re.finditer(_DEFINED, re.sub(r"(?<!\S)#.*", "", text)):
            self.excused.add(found[1] or found[2])
            self.forget(found[1] or found[2])

    def forget(self, name: str) -> None:
        """Remove the definition of a name, if it has one."""
        self._sets.pop(name, None)

    def listed(self, body: Token, document: Document) -> Listed:
        """Return the set that the body of a LIST spells out."""
        _, text, start = body
        if swallowed := _swallowed(text):
            place = document.place(Token("", swallowed[1], start + swallowed.start(1)))
            warn(f"`{swallowed[1]}` is read as a tag of the list before it", place, "End that list with `;`.")
            if self._log.recovers:
                rest = Token("", text[swallowed.start() :], start + swallowed.start())
                self._log.note_skipped(Damaged(rest), document)
                self.excuse(rest.text)
                return self._unknown(text)
        if _QUOTED_ONLY.fullmatch(text) and is_plain(text):  # a long list of lemmas, which no setting restricts
            narrow = self._canonical_only[document]
            tags = [Tag(tag, Kind.PLAIN, tag, False, None, None, tag in narrow) for tag in _SIMPLY_QUOTED.findall(text)]
            return Listed([(tag,) for tag in tags], self._network)
        members: list[Member] = []
        group: list[Tag] | None = None
        offset = opened = 0
        while found := (_OUTSIDE if group is None else _INSIDE).match(text, offset):
            if found[1]:
                tag = self._tag(found[1], start + offset, document)
                members.append((tag,)) if group is None else group.append(tag)
            elif found[0] == "(":
                group, opened = [], offset
            elif found[0] == ")":
                if not group:
                    raise document.error(Token("", "()", start + opened), "these brackets hold no tag")
                members.append(tuple(group))
                group = None
            offset = found.end()
        if group is not None:
            raise document.error(Token("", "(", start + opened), "this `(` is not closed", "Add `)` after its tags.")
        return Listed(members, self._network)

    def _operand(self, token: Token, document: Document) -> Set:
        """Return the set that a name, or some tags in brackets, stand for."""
        kind, text, start = token
        if kind == "NAME":
            return self._sets.get(text) or self._named(token, document)
        key = text, '"' in text and bool(self._canonical_only[document])
        if key not in self._inline:
            tags = [
                self._tag(found[1], start + found.start(), document) for found in _INSIDE.finditer(text) if found[1]
            ]
            self._inline[key] = Listed([tuple(tags)], self._network)
        return self._inline[key]

    def expression(self, node: SetExpression, document: Document, is_definition: bool = False) -> Set:
        """Return the set that an expression stands for.

        Rules repeat their expressions often, so they share those that bind nothing. A definition gets a set of its own.
        """
        if len(parts := node.parts) == 1:
            return self._operand(parts[0], document)
        operators = ["OR", *[token.text.upper().replace("|", "OR") for token in parts[1::2]]]
        operands = tuple(zip(operators, [self._operand(token, document) for token in parts[::2]], strict=True))
        if is_definition or operands not in self._shared:
            joined = _bounded(self._joined(operands), parts[0], document)
            if is_definition or joined.dynamic:
                return joined
            self._shared[operands] = joined
        return self._shared[operands]

    def _named(self, token: Token, document: Document) -> Set:
        """Return the set of this name, which may start with `$$` or `&&`. An undefined name is reported to the log."""
        name = token.text
        if name in self._sets:
            return self._sets[name]
        if unified := re.fullmatch(_UNIFIED, name):
            inner = self._named(Token("NAME", unified[2], token.offset + unified.start(2)), document)
            if _is_unknown(inner):
                return self._unknown(name)
            if (name, inner) in self._unified:
                return self._unified[name, inner]
            if unified[1] == "&&" and not inner.operands():
                hint = f"Write `$${unified[2]}`, which unifies on a list's members."
                warn(
                    f"`{name}` never matches: `{unified[2]}` is one list, not a choice of sets",
                    document.place(token),
                    hint,
                )
            self._unified[name, inner] = (SameTags if unified[1] == "$$" else SameOperand)(name, inner, self._network)
            return self._unified[name, inner]
        if name in _MAGIC or name in self.tags_are_sets:
            return self._operand(Token("TAGS", name, token.offset), document)
        if name in ("_S_DELIMITERS_", "_S_SOFT_DELIMITERS_"):
            return Listed([], self._network)
        if name in self.excused or self.excuses_all:
            return self._unknown(name)
        match = closest(name, self._sets)
        hint = f"Define it above this line, or write `({name})` for the tag."
        if match:
            hint = f"Did you mean `{match}` ({self._where(match, document).removeprefix('on ')})?"
        hint = odd_character_hint(name) or hint
        self._log.error("undefined-set", document.undefined(token, name, f"the set `{name}` is not defined", hint))
        return self._unknown(name)

    def base_name(self, name: str) -> str:
        """Return the name of the set that this name rests on, which for `$$Case` is `Case`."""
        unified = name not in self.definitions and re.fullmatch(_UNIFIED, name)
        return self.base_name(unified[2]) if unified else name

    def _unknown(self, name: str) -> Listed:
        """Return a stand-in for a faulty set, which any reading may or may not be in. ADDCOHORT needs its two tags."""
        return Listed([(Tag(name, Kind.VARIABLE, _UNKNOWN),) * 2], self._network)

    def _where(self, name: str, document: Document) -> str:
        token, home = self.definitions[name]
        return f"on line {home.place(token).line}" if home is document else f"on {home.place(token)}"

    def _joined(self, operands: Iterable[tuple[str, Set]]) -> Set:
        rows: list[list[tuple[str, Set]]] = []
        for operator, operand in operands:
            if operator == "OR":
                rows.append([("+", operand)])
            elif operator in _LIST_OPERATIONS:
                sign, left = rows[-1].pop()
                members = {_key(member): member for member in [*left.members(), *operand.members()]}
                kept = _LIST_OPERATIONS[operator](set(map(_key, left.members())), set(map(_key, operand.members())))
                result = Listed([members[key] for key in members if key in kept], self._network)
                unknown = _is_unknown(left) or _is_unknown(operand)
                rows[-1].append((sign, self._unknown(f"{operator}{list(members.values())}") if unknown else result))
            else:
                rows[-1].append((operator, operand))
        only = [row[0][1] for row in rows if len(row) == 1 and isinstance(row[0][1], Listed) and row[0][1].is_single]
        if len(only) == len(rows):  # vislcg3 makes a LIST of such a set, which shows under `&&`
            return Listed([member for operand in only for member in operand.members()], self._network)
        return Combined(rows, self._network)

    def _tag(self, written: str, offset: int, document: Document) -> Tag:
        if written not in self._tags:
            try:
                self._tags[written] = parse_tag(written, partial(document.place, Token("", written, offset)))
            except LatticeError as error:
                self._log.error("invalid", error)
                return Tag(written, Kind.VARIABLE, _UNKNOWN)
            if doubt := doubt_about(self._tags[written]):
                warn(doubt[0], document.place(Token("", written, offset)), doubt[1])
        tag = self._tags[written]
        if self.allowed_tags and tag.spelling not in self.allowed_tags and _is_restricted(tag):
            message = f"the tag `{written}` is not in STRICT-TAGS"
            self._log.error("invalid", document.error(Token("", written, offset), message))
        return tag._replace(canonical_only=True) if tag.spelling in self._canonical_only[document] else tag


def tag_tokens(body: Token) -> Iterator[Token]:
    """Yield a token for each tag of a list, or of a set in brackets."""
    kind, text, start = body
    swallowed, offset, inside = _swallowed(text), 0, kind == "TAGS"
    while found := (_INSIDE if inside else _OUTSIDE).match(text, offset, swallowed.start() if swallowed else len(text)):
        if found[1]:
            yield Token("", found[1], start + offset)
        elif found[0] in "()":
            inside = not inside
        offset = found.end()


def _swallowed(text: str) -> re.Match[str] | None:
    return _SWALLOWED.search(text, text.find("\n") + 1 or len(text))


def _is_unknown(value: Set) -> bool:
    return value.variable and any(tag.text == _UNKNOWN for member in value.members() for tag in member)


def _is_restricted(tag: Tag) -> bool:
    return tag.spelling == tag.text and tag.text[0] not in '"<*_' and tag.text != ">>>"


def _key(member: Member) -> frozenset[tuple[str, bool]]:
    return frozenset([(tag.spelling, tag.fail_fast) for tag in member])


def _contents(value: Set) -> object:
    return set(map(_key, value.members())), value.shape


def _bounded(joined: Set, token: Token, document: Document) -> Set:
    """Return the set unless it is too large. Sets that each name the last twice double the work with every line."""
    if joined.size > LARGEST_SET:
        raise document.error(token, f"written out, this set is made of more than {LARGEST_SET:,} sets")
    return joined
