"""Translating a regular expression from ICU's dialect into that of the `regex` library.

The two look alike, but differ in sets, in word boundaries, in what ends a line, and in which letters are the same apart
from their case. The translation spells all of these out, so it is compiled with no flag but `regex.V1`. Syntax that ICU
refuses and Python knows, such as `(?P<name>…)`, keeps its meaning in Python.
"""

from __future__ import annotations

import re
import unicodedata
from functools import cache
from itertools import groupby

_BREAKS = r"\n-\r\x85\u2028\u2029"
_LINE_END = rf"(?:\r\n|(?!(?<=\r)\n)[{_BREAKS}])"
_MARKS = r"[\p{Grapheme_Extend}\p{Cf}]"  # a word boundary is never before one of these, and looks back past them
_AFTER_WORD = rf"[\w--{_MARKS}]{_MARKS}*"
_BOUNDARY = rf"(?!{_MARKS})(?:(?<={_AFTER_WORD})(?!\w)|(?<!{_AFTER_WORD})(?=\w))"
_CLASSES = {"d": r"\d", "w": r"\w", "s": r"\p{White_Space}", "h": r"[\t\p{Zs}]", "v": f"[{_BREAKS}]"}
_CONTROLS = {"a": "\a", "e": "\x1b", "f": "\f", "n": "\n", "r": "\r", "t": "\t"}
_OUTSIDE_SETS = {
    "A": r"\A",
    "z": r"\Z",
    "Z": rf"(?={_LINE_END}?\Z)",
    "b": f"(?:{_BOUNDARY})",
    "B": f"(?!{_BOUNDARY})",
    "R": rf"(?>\r\n|[{_BREAKS}])",
    "X": r"\X",
    "G": r"\G",
}
_LONGEST_FOLD = 3  # characters that one character can fold to
_MOST_OVERLAPS = 10  # letters in a row, as in `sss…`, whose ways of being spelt are all written out
_LAST_CASED = 0x1E943

_CHARACTER = re.compile(
    r"\\(?:u(?P<high>[dD][89abAB][0-9a-fA-F]{2})\\u(?P<low>[dD][c-fC-F][0-9a-fA-F]{2})"
    r"|(?:x\{(?P<braced>[0-9a-fA-F]{1,8})\}|(?P<hex>x[0-9a-fA-F]{1,2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}))"
    r"|0(?P<octal>[0-3][0-7]{2}|[0-7]{0,2})|c(?P<control>.)|N\{(?P<name>[^}]*)\}|(?P<other>.))|(?P<plain>[^\\])",
    re.DOTALL,
)
_CLASS = re.compile(
    r"\\(?P<letter>[dwshvDWSHV])|\\(?P<sign>[pP])(?:\{(?P<name>[^}]*)\}|(?P<short>[A-Z]))"
    r"|\[:(?P<negated>\^?)(?P<posix>[A-Za-z][\w =.&-]*):\]"
)
_QUOTATION = re.compile(r"\\Q(.*?)(?:\\E|\Z)", re.DOTALL)
_LAYOUT = re.compile(r"(?:[\t-\r \x85\u200e\u200f\u2028\u2029]|#[^\n\r]*)+")
_COMMENT = re.compile(r"\(\?#[^)]*\)")
_FLAGS = re.compile(r"\(\?([a-z]*)(?:-([a-z]*))?([:)])")
_OPENING = re.compile(r"\((?:\?(?:[=!>|]|<[=!]|P?<\w+>|\(\w+\))|(?!\?))")
_REFERENCE = re.compile(r"\\([1-9][0-9]?)|\\k<(\w+)>|\(\?P=(\w+)\)")
_REPEAT = re.compile(r"(?:[*+?]|\{(?=,?[0-9])[0-9]*,?[0-9]*\})[?+]?")
_OPERATOR = re.compile(r"--|&&")
_SHORT_OPERATOR = re.compile(r"[-&](?=\[)")


class RegexError(ValueError):
    """The expression is malformed, or has something that cannot be translated."""


class _OpenSetError(RegexError):
    """A `[` is not closed."""


def translated(source: str, ignore_case: bool) -> str:
    """Return an expression for `regex.V1` that matches what this one matches in ICU, with the same groups."""
    try:
        return _Translator(source, ignore_case, nests=True).expression()
    except _OpenSetError:  # in Python, `[([]` is a set of two brackets
        return _Translator(source, ignore_case, nests=False).expression()


class _Translator:
    """Reads a regex from left to right. With `nests`, a `[` inside a set opens another set."""

    def __init__(self, source: str, ignore_case: bool, nests: bool) -> None:
        self._source = source
        self._at = 0
        self._nests = nests
        self._flags = frozenset("i" * ignore_case)
        self._outer_flags: list[frozenset[str]] = []  # those that hold again when each open group closes
        self._groups = 0
        self._letters = ""  # literal characters that wait to be translated together, since `ss` matches `ß`
        self._pieces: list[str] = []

    def expression(self) -> str:
        while self._skip_layout():
            if found := self._take(_QUOTATION):
                self._letters += found[1]
            elif found := self._take(_REPEAT):
                last, self._letters = self._letters[-1:], self._letters[:-1]
                self._add(self._literal(last) + found[0])
            elif found := self._take(_FLAGS):
                self._set_flags(found)
            elif not self._take(_COMMENT):
                piece = self._syntax()
                if piece is None:
                    self._letters += self._character()
                else:
                    self._pieces.append(piece)
        self._add("")
        return "".join(self._pieces)

    def _take(self, token: re.Pattern[str]) -> re.Match[str] | None:
        found = token.match(self._source, self._at)
        self._at = found.end() if found else self._at
        return found

    def _skip(self, text: str) -> bool:
        is_next = self._source.startswith(text, self._at)
        self._at += len(text) * is_next
        return is_next

    def _skip_layout(self) -> bool:
        """Pass over the spaces and comments of `(?x)`, and return whether anything is left."""
        if "x" in self._flags:
            self._take(_LAYOUT)
        return self._at < len(self._source)

    def _add(self, piece: str) -> None:
        self._pieces += [self._literal(self._letters), piece]
        self._letters = ""

    def _literal(self, text: str) -> str:
        return _in_any_case(text.casefold()) if "i" in self._flags else _escaped(text)

    def _set_flags(self, found: re.Match[str]) -> None:
        if unknown := set(found[1]).difference("ismxu"):
            raise RegexError(f"the flag `{min(unknown)}` is not supported")
        self._add("(?:" if found[3] == ":" else "")
        if found[3] == ":":
            self._outer_flags.append(self._flags)
        self._flags = self._flags.union(found[1]).difference(found[2] or "")

    def _syntax(self) -> str | None:
        """Translate the next thing, after the letters that wait. Return None if it is one more literal character."""
        first, second = self._source[self._at], self._source[self._at + 1 : self._at + 2]
        if first not in "()[|.^$" and not (first == "\\" and self._is_special_escape(second)):
            return None
        self._add("")
        if first == "\\" and second in _OUTSIDE_SETS:
            self._at += 2
            return _OUTSIDE_SETS[second]
        if found := self._take(_REFERENCE):
            return self._reference(found)
        if first in "[\\":
            return self._class_or_set() or ""
        if found := self._take(_OPENING):
            self._outer_flags.append(self._flags)
            self._groups += found[0] == "(" or found[0][-2:-1].isalnum() and found[0][-1] == ">"
            return found[0]
        self._at += 1
        if first == "(":
            raise RegexError(f"`{self._source[self._at - 1 : self._at + 2]}` opens no known kind of group")
        if first == ")" and self._outer_flags:
            self._flags = self._outer_flags.pop()
        return self._sign(first)

    def _is_special_escape(self, letter: str) -> bool:
        return letter in _OUTSIDE_SETS or any(each.match(self._source, self._at) for each in (_CLASS, _REFERENCE))

    def _sign(self, sign: str) -> str:
        if sign == ".":
            return r"(?>\r\n|(?s:.))" if "s" in self._flags else f"[^{_BREAKS}]"
        if sign == "^" and "m" in self._flags:
            return rf"(?:\A|(?<=[{_BREAKS}])(?!\Z))"
        if sign == "$":
            return rf"(?={_LINE_END}|\Z)" if "m" in self._flags else _OUTSIDE_SETS["Z"]
        return sign

    def _reference(self, found: re.Match[str]) -> str:
        group = found[1] or found[2] or found[3]
        if found[1] and len(group) == 2 and int(group[0]) >= self._groups:  # in `(a)\10`, the `0` is a character
            group, self._at = group[0], self._at - 1
        return rf"(?fi:\g<{group}>)" if "i" in self._flags else rf"\g<{group}>"

    def _character(self) -> str:
        found = self._take(_CHARACTER)
        if found is None:
            raise RegexError("it ends in a backslash")
        if found["other"] in ("x", "u", "U", "N", "p", "P", "k"):
            raise RegexError(f"the escape `{found[0]}` is not complete")
        try:
            return _character_of(found)
        except (KeyError, ValueError, OverflowError):
            raise RegexError(f"`{found[0]}` is no character") from None

    def _class_or_set(self) -> str | None:
        """Translate a named class or a set in square brackets, if one comes next."""
        if found := self._take(_CLASS):
            if letter := found["letter"]:
                members, is_negated = _CLASSES[letter.lower()], letter.isupper()
            else:
                name = found["name"] or found["short"] or found["posix"] or ""
                members, is_negated = self._cased(rf"\p{{{name}}}"), found["sign"] == "P" or bool(found["negated"])
            return f"[^{members}]" if is_negated else f"[{members}]"
        return self._set() if self._skip("[") else None

    def _set(self) -> str:
        """Translate a set from after its `[`.

        Members that stand side by side are united first, and then `--` and `&&` apply from left to right. A single `-`
        or `&` between two sets applies at once: to all before it, and to the set after it with any `\\d` that follows.
        """
        self._skip_layout()
        negation = "^" * self._skip("^")
        left, members, follows_set, is_first = "", "", False, True
        while self._skip_layout():
            if not is_first and self._skip("]"):
                return f"[{negation}{left}[{members}]]" if left else f"[{negation}{members}]"
            if members and not self._source.startswith("]", self._at + 2) and (found := self._take(_OPERATOR)):
                left, members, follows_set = f"[{left}[{members}]]{found[0]}", "", False
            elif follows_set and self._nests and (found := self._take(_SHORT_OPERATOR)):
                operand = self._class_or_set() or ""
                while self._source.startswith("\\", self._at) and (more := self._class_or_set()):
                    operand += more
                members = f"[[{members}]{found[0] * 2}[{operand}]]"
            elif found := self._take(_QUOTATION):
                members, follows_set = members + self._cased(_escaped(found[1])), False
            elif (self._nests or self._source[self._at] != "[") and (inner := self._class_or_set()):
                members, follows_set = members + inner, self._source[self._at - 1] in "]}"
            else:
                members, follows_set = members + self._cased(self._range()), False
            is_first = not (members or left)
        raise _OpenSetError("a `[` is not closed")

    def _range(self) -> str:
        """Translate one character of a set, or a range such as `a-z`."""
        first = self._character()
        self._skip_layout()
        following = self._source[self._at : self._at + 2]
        is_sign = following in ("--", "-]", "-") or (following == "-[" and self._nests)
        if is_sign or _CLASS.match(self._source, self._at + 1) or not self._skip("-"):
            return _escaped(first)
        self._skip_layout()
        if (last := self._character()) < first:
            raise RegexError(f"the range `{first}-{last}` runs backwards")
        return f"{_escaped(first)}-{_escaped(last)}"

    def _cased(self, members: str) -> str:
        """Return the members of a set, with the other cases of its letters if case is ignored."""
        if "i" not in self._flags or not members:
            return members
        import regex

        try:
            own = set(regex.findall(f"[{members}]", _cased_letters(), regex.V1))
        except regex.error as error:
            raise RegexError(getattr(error, "msg", error)) from None
        others = {other for letter in own for other in _spellings()[letter.casefold()]} - own
        return members + _escaped("".join(sorted(others)))


def _character_of(found: re.Match[str]) -> str:
    if found["high"]:
        return bytes.fromhex(found["high"] + found["low"]).decode("utf-16-be")
    if found["braced"] or found["hex"]:
        return chr(int(found["braced"] or found["hex"][1:], 16))
    if found["octal"] is not None:
        return chr(int(found["octal"] or "0", 8))
    if found["control"]:
        return chr(ord(found["control"]) & 0x1F)
    if found["name"] is not None:
        return unicodedata.lookup(found["name"])
    return found["plain"] or _CONTROLS.get(found["other"], found["other"])


def _escaped(text: str) -> str:
    """Return characters so spelt that they are literal both inside and outside a set."""
    return "".join([c if c.isalnum() or not c.isascii() else f"\\x{ord(c):02x}" for c in text])


@cache
def _spellings() -> dict[str, str]:
    """Return all the letters with case, by the text that they fold to."""
    cased = sorted([c for c in map(chr, range(_LAST_CASED + 1)) if c.casefold() != c], key=str.casefold)
    return {folded: "".join(own) + folded * (len(folded) == 1) for folded, own in groupby(cased, str.casefold)}


@cache
def _cased_letters() -> str:
    return "".join(_spellings().values())


def _in_any_case(folded: str) -> str:
    """Return an expression for every text that folds to this one. For one character's folding, it is one atom."""
    pieces, start, reach = [], 0, 0
    for index in range(len(folded)):
        reach = max(reach, index + max(_beginnings(folded[index : index + _LONGEST_FOLD])))
        if reach == index + 1 or index - start == _MOST_OVERLAPS:  # no letter's folding runs across this point
            pieces.append(_alternatives(folded[start : index + 1]))
            start = index + 1
    return "".join(pieces)


def _beginnings(folded: str) -> list[int]:
    """Return the lengths of the beginnings of a text to which one character can fold."""
    return [1, *[size for size in range(2, min(len(folded), _LONGEST_FOLD) + 1) if folded[:size] in _spellings()]]


def _alternatives(folded: str) -> str:
    if not folded:
        return ""
    ways = [
        f"[{_escaped(_spellings().get(folded[:size], folded[:size]))}]{_alternatives(folded[size:])}"
        for size in _beginnings(folded)
    ]
    return ways[0] if len(ways) == 1 else f"(?:{'|'.join(ways)})"
