"""Typed syntax trees, and their way through the cache."""

import marshal
from typing import NamedTuple

import lark
import pytest

from lattice.text.documents import Document
from lattice.text.errors import LatticeError
from lattice.text.parsing import Language
from lattice.text.trees import Token, TreeBuilder, as_data, tokens, with_tokens

SYNTAX = r"""
start: call*
call: WORD [NUMBER] flags "(" _argument* ")"
flags: FLAG*
_argument: WORD | call
WORD: /[a-z]+/
NUMBER: /\d+/
FLAG: "!"
%ignore /\s+/
"""


class Call(NamedTuple):
    name: Token
    number: Token | None
    flags: tuple[Token, ...]
    arguments: tuple[object, ...] = ()
    label: str = "call"


@pytest.fixture
def language(tmp_path, monkeypatch):
    monkeypatch.setenv("LATTICE_CACHE", str(tmp_path / "cache"))
    nodes = {"call": Call, "flags": tuple}
    return lambda: Language(__file__, [], {"WORD": "a word"}, lambda *_: None, nodes=nodes, generated=SYNTAX)


def test_children_fill_the_fields_whether_or_not_they_come_from_the_cache(language):
    inner = Call(Token("WORD", "g", 5), Token("NUMBER", "2", 7), ())
    expected = Call(Token("WORD", "f", 0), None, (Token("FLAG", "!", 1),), (Token("WORD", "x", 3), inner))
    for _ in range(2):
        assert repr(language().parse(Document("", "f!(x g 2())"))) == repr((expected,))


def test_a_node_can_be_stored_walked_and_changed(language):
    (call,) = language().parse(Document("", "f!(x g 2())"))
    assert repr(TreeBuilder({"call": Call}).from_data(marshal.loads(marshal.dumps(as_data(call))))) == repr(call)
    shouted = with_tokens(call, lambda token: token._replace(text=token.text.upper()))
    assert [token.text for token in tokens(shouted)] == ["F", "!", "X", "G", "2"] and shouted.label == "call"


def test_spans_keep_their_offsets(language):
    document = Document("a", "f() ???\ng(x) ? h(,)")
    assert [token.offset for token in tokens(language().parse(document, spans=[(0, 4), (8, 13)]))] == [0, 8, 10]
    with pytest.raises(LatticeError, match="a:2:10: did not expect `,\\)` here"):
        language().parse(document, spans=[(0, 4), (15, 19)])


def test_no_tree_is_too_deep_to_build(language):
    assert len(list(tokens(language().parse(Document("", "f(" * 3000 + ")" * 3000))))) == 3000


def test_the_tables_of_this_version_of_lark_come_back_from_the_cache(language, monkeypatch):
    """This guards the one function that relies on Lark's internals."""
    language().parse(Document("", "f()"))
    monkeypatch.setattr(lark.Lark, "__init__", lambda *_, **__: pytest.fail("the tables were built again"))
    assert language().parse(Document("", "g()"))[0].name.text == "g"
    with pytest.raises(LatticeError, match="Expected a word"):
        language().parse(Document("", "1"))
