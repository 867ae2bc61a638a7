"""The values and checks of patterns: arithmetic, comparisons, texts with blanks, and a few functions."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Collection, Mapping
from decimal import Context, Decimal, Overflow

from ...text.documents import Document
from ...text.errors import suggestion
from ...text.trees import Node, Token
from .pattern import RUN

Value = Decimal | str | None
"""A part that is left out is the empty text, which counts as 0. None is `none`, which spoils all that is made of it."""

NONE = "none"
_EXACT = Context(prec=40, Emax=39, Emin=-39)  # whole numbers overflow before they would be rounded
_WIDE = Context(prec=_EXACT.prec)
_IN_TEXT = re.compile(r"\\(?P<escaped>.)|\{(?P<name>[^{}:]+)(?::(?P<width>[0-9]{1,2}))?\}|\{[^{}]*\}|[{}]")
_NUMERAL = re.compile(r"-?\d+(?:\.\d+)?")
_ARITHMETIC = {
    "+": _EXACT.add,
    "-": _EXACT.subtract,
    "*": _EXACT.multiply,
    "/": _EXACT.divide,
    "mod": _EXACT.remainder,
}
_COMPARISONS: dict[str, Callable[..., bool]] = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


class FormulaError(Exception):
    """A formula does not fit the words that were matched."""


def spelt(value: Decimal | str) -> str:
    return value if isinstance(value, str) else f"{_WIDE.plus(value.normalize(_WIDE)):f}"


def _is_numeric(value: Decimal | str) -> bool:
    return not isinstance(value, str) or not value or bool(_NUMERAL.fullmatch(value))


def _numeric(value: Decimal | str) -> Decimal:
    if not _is_numeric(value):
        raise FormulaError(f"`{value}` is not a number")
    return _EXACT.create_decimal(value or 0)


def _number(text: Decimal | str, mark: Decimal | str = ".") -> Value:
    whole, _, fraction = spelt(text).partition(spelt(mark) or ".")
    whole, fraction = (re.sub(r"\D", "", digits) for digits in (whole, fraction))
    return _numeric(f"{whole or 0}.{fraction or 0}" if whole or fraction else text)


def _field(text: Decimal | str, number: Decimal | str) -> Value:
    fields: dict[int, str] = dict(enumerate(RUN.findall(spelt(text)), 1))
    return fields.get(int(_numeric(number)), "")


def _date(*fields: Decimal | str) -> Value:
    """As ISO 8601 writes it. An empty field is unknown, so 29 February needs no year."""
    year, month, day = (None if field == "" else _numeric(field) for field in (*fields, "")[:3])
    known = [(field, most) for field, most in [(year, 9999), (month, 12), (day, 31)] if field is not None]
    if month is None or any(not 1 <= field <= most or field % 1 for field, most in known):
        return None
    is_leap = year is None or (year % 4 == 0 and (year % 100 != 0 or year % 400 == 0))
    days = 28 + is_leap if month == 2 else 30 if month in (4, 6, 9, 11) else 31
    if day and day > days:
        return None
    return "-".join(["-" if year is None else f"{int(year):04}", *[f"{int(n):02}" for n in (month, day) if n]])


# Each function, and the numbers of arguments that it takes.
_FUNCTIONS: dict[str, tuple[Callable[..., Value], tuple[int, ...]]] = {
    "number": (_number, (1, 2)),
    "field": (_field, (2,)),
    "date": (_date, (2, 3)),
    "lower": (lambda text: spelt(text).lower(), (1,)),
    "upper": (lambda text: spelt(text).upper(), (1,)),
}


def checked(node: Node, names: Collection[str], document: Document) -> Node:
    """The formula in the shape that `evaluate` takes. `names` are those of its alternative's parts."""

    def name(token: Token) -> Node:
        if token[1] not in names:
            hint = f"Its parts are {', '.join(sorted(names))}." if names else "Name one, as in `day:/[0-9]+/`."
            hint = "A minus needs spaces around it." if token[1].partition("-")[0] in names else hint
            message = f"this alternative has no part `{token[1]}`"
            raise document.error(token, message, suggestion(token[1], names, hint))
        return "name", token[1]

    kind, *rest = node
    if kind == "NUMBER":
        return "numeral", node[1]
    if kind == "NAME":
        return (NONE,) if node[1] == NONE else name(node)
    if kind == "QUOTED":
        for found in _IN_TEXT.finditer(node[1]):
            if found["name"]:
                name(("", found["name"], node[2] + found.start("name")))
            elif not found["escaped"]:
                hint = "Write `{month}`, or `{month:2}` to pad it with zeros. A brace of the text is `\\{` or `\\}`."
                raise document.error(("", found[0], node[2] + found.start()), f"`{found[0]}` is not a blank", hint)
        return "text", node[1][1:-1]
    if kind == "call":
        _check_call(rest[0], len(rest) - 1, document)
    if kind == "signed":
        kind, rest = "operation", [("NUMBER", "0", 0), *rest]
    symbol = rest.pop(kind == "operation")[1] if kind in ("call", "operation") else kind
    return symbol, *[checked(each, names, document) for each in rest]


def _check_call(name: Token, count: int, document: Document) -> None:
    if name[1] not in _FUNCTIONS:
        hint = suggestion(name[1], _FUNCTIONS, f"The functions are {', '.join(_FUNCTIONS)}.")
        raise document.undefined(name, name[1], f"there is no function `{name[1]}`", hint)
    if count not in (counts := _FUNCTIONS[name[1]][1]):
        wanted = f"{' or '.join(map(str, counts))} argument{'s' * (counts != (1,))}"
        raise document.error(name, f"`{name[1]}` takes {wanted}, and has {count} here")


def evaluate(formula: Node, parts: Mapping[str, Decimal | str]) -> Value:
    try:
        return _value(formula, parts)
    except Overflow:
        return None
    except ArithmeticError:
        raise FormulaError("it divides by zero, or by too small a number") from None


def _value(formula: Node, parts: Mapping[str, Decimal | str]) -> Value:
    kind = formula[0]
    if kind == "name":
        return parts.get(formula[1], "")
    if kind == "numeral":
        return _numeric(formula[1])
    if kind == "text":
        return _IN_TEXT.sub(lambda found: found["escaped"] or _filled(found, parts), formula[1])
    if kind in ("any", "all"):
        left = _value(formula[1], parts)
        return left if bool(left) == (kind == "any") else _value(formula[2], parts)
    values = [value for each in formula[1:] if (value := _value(each, parts)) is not None]
    if kind == NONE or len(values) < len(formula) - 1:
        return None
    if kind in _ARITHMETIC:
        return _ARITHMETIC[kind](*map(_numeric, values))
    if kind in _COMPARISONS:
        return Decimal(_COMPARISONS[kind](*map(_numeric if all(map(_is_numeric, values)) else spelt, values)))
    return Decimal(not values[0]) if kind == "denied" else _FUNCTIONS[kind][0](*values)


def _filled(blank: re.Match[str], parts: Mapping[str, Decimal | str]) -> str:
    return spelt(parts.get(blank["name"], "")).zfill(int(blank["width"] or 0))


def together(earlier: Decimal | str, later: Decimal | str) -> Decimal | str:
    """Of parts with one name, numbers add up and texts follow each other."""
    if isinstance(earlier, str) or isinstance(later, str):
        return f"{spelt(earlier)} {spelt(later)}"
    return _WIDE.add(earlier, later)
