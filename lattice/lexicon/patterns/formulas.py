"""The values and checks of patterns: arithmetic, comparisons, texts with blanks, and a few functions."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Collection, Mapping
from decimal import Context, Decimal, Overflow

from ...text.documents import Document
from ...text.errors import suggestion
from ...text.trees import Token
from .pattern import RUN
from .tree import BinaryOperation, Formula, FunctionCall, UnaryOperation

Value = Decimal | str | None
"""A part that is left out is the empty text, which counts as 0. None is `none`, which spoils all that is made of it."""

NONE = "none"
_EXACT = Context(prec=40, Emax=39, Emin=-39)  # whole numbers overflow before they would be rounded
_WIDE = Context(prec=_EXACT.prec)
_IN_TEXT = re.compile(r"\\(?P<escaped>.)|\{(?P<name>[^{}:]+)(?::(?P<width>[0-9]{1,2}))?\}|\{[^{}]*\}|[{}]")
_BLANK_HINT = "Write `{month}`, or `{month:2}` to pad it with zeros. A brace of the text is `\\{` or `\\}`."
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
    """Return a value as text. A number has no exponent and no needless zeros."""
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
    """Return a date as ISO 8601 writes it, or None if there is no such day. An empty field is unknown."""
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


def check_formula(formula: Formula, names: Collection[str], document: Document) -> None:
    """Raise an error if a formula uses an unknown name or function. `names` are those of its alternative's parts."""
    match formula:
        case BinaryOperation(left, _, right):
            check_formula(left, names, document)
            check_formula(right, names, document)
        case UnaryOperation(_, operand):
            check_formula(operand, names, document)
        case FunctionCall(name, arguments):
            _check_call(name, len(arguments), document)
            for argument in arguments:
                check_formula(argument, names, document)
        case Token("NAME", text) if text != NONE:
            _check_name(formula, names, document)
        case Token("QUOTED", text, offset):
            for found in _IN_TEXT.finditer(text):
                if found["name"]:
                    _check_name(Token("", found["name"], offset + found.start("name")), names, document)
                elif not found["escaped"]:
                    message = f"`{found[0]}` is not a blank"
                    raise document.error(Token("", found[0], offset + found.start()), message, _BLANK_HINT)


def _check_name(name: Token, names: Collection[str], document: Document) -> None:
    if name.text not in names:
        hint = f"Its parts are {', '.join(sorted(names))}." if names else "Name one, as in `day:/[0-9]+/`."
        hint = "A minus needs spaces around it." if name.text.partition("-")[0] in names else hint
        raise document.error(name, f"this alternative has no part `{name.text}`", suggestion(name.text, names, hint))


def _check_call(name: Token, count: int, document: Document) -> None:
    if name.text not in _FUNCTIONS:
        hint = suggestion(name.text, _FUNCTIONS, f"The functions are {', '.join(_FUNCTIONS)}.")
        raise document.undefined(name, name.text, f"there is no function `{name.text}`", hint)
    if count not in (counts := _FUNCTIONS[name.text][1]):
        wanted = f"{' or '.join(map(str, counts))} argument{'s' * (counts != (1,))}"
        raise document.error(name, f"`{name.text}` takes {wanted}, and has {count} here")


def evaluate(formula: Formula, parts: Mapping[str, Decimal | str]) -> Value:
    """Return a formula's value, given those of the named parts. A number that is too large gives `none`."""
    try:
        return _value(formula, parts)
    except Overflow:
        return None
    except ArithmeticError:
        raise FormulaError("it divides by zero, or by too small a number") from None


def _value(formula: Formula, parts: Mapping[str, Decimal | str]) -> Value:
    if isinstance(formula, Token):
        if formula.kind == "QUOTED":
            return _IN_TEXT.sub(lambda found: found["escaped"] or _filled(found, parts), formula.text[1:-1])
        if formula.kind == "NUMBER":
            return _numeric(formula.text)
        return None if formula.text == NONE else parts.get(formula.text, "")
    if isinstance(formula, FunctionCall):
        values = [value for each in formula.arguments if (value := _value(each, parts)) is not None]
        return _FUNCTIONS[formula.name.text][0](*values) if len(values) == len(formula.arguments) else None
    kind, sign, _ = formula.operator
    if isinstance(formula, UnaryOperation):
        if (value := _value(formula.operand, parts)) is None:
            return None
        return Decimal(not value) if kind == "_NOT" else _ARITHMETIC[sign](0, _numeric(value))
    left = _value(formula.left, parts)
    if kind in ("_OR", "_AND"):
        return left if bool(left) == (kind == "_OR") else _value(formula.right, parts)
    right = _value(formula.right, parts)
    if left is None or right is None:
        return None
    if sign in _ARITHMETIC:
        return _ARITHMETIC[sign](_numeric(left), _numeric(right))
    compared = _numeric if _is_numeric(left) and _is_numeric(right) else spelt
    return Decimal(_COMPARISONS[sign](compared(left), compared(right)))


def _filled(blank: re.Match[str], parts: Mapping[str, Decimal | str]) -> str:
    return spelt(parts.get(blank["name"], "")).zfill(int(blank["width"] or 0))


def together(earlier: Decimal | str, later: Decimal | str) -> Decimal | str:
    """Return the value of two parts that have one name: numbers add up, and texts follow each other."""
    if isinstance(earlier, str) or isinstance(later, str):
        return f"{spelt(earlier)} {spelt(later)}"
    return _WIDE.add(earlier, later)
