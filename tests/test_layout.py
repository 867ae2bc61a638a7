"""The rules for the package's layout: imports run one way, and names and docstrings can be relied on."""

import ast
from collections import Counter
from pathlib import Path

import networkx as nx

LAYERS = [
    {"version", "caching"},
    {"text"},
    {"model"},
    {"inflection"},
    {"lexicon", "grammar", "decode"},
    {"formats"},
    {"analysis"},
    {"tagsets"},
    {"score", "pack"},
    {"pipeline"},
    {"batch", "explain"},
    {"tools", "library"},
    {"api"},
    {"cli", "spacy_component", ""},
    {"__main__"},
]
PUBLIC_TWINS = {"Reading", "Word"}  # the library has simpler values under the model's names
PACKAGE = Path(__file__).parents[1] / "lattice"
PATHS = {
    ".".join(path.relative_to(PACKAGE).with_suffix("").parts).removesuffix("__init__").rstrip("."): path
    for path in PACKAGE.rglob("*.py")
}
TREES = {module: ast.parse(path.read_text(encoding="utf-8")) for module, path in PATHS.items()}


def imports():
    """Yield each importing module, the module that it imports from, and the name. Late and typing imports count."""
    for module, tree in TREES.items():
        folder = PATHS[module].parent.relative_to(PACKAGE).parts
        for node in ast.walk(tree):
            if isinstance(node, ast.ImportFrom) and node.level:
                base = [*folder[: len(folder) - node.level + 1], *filter(None, [node.module])]
                for alias in node.names:
                    submodule = ".".join([*base, alias.name])
                    yield module, submodule if submodule in TREES else ".".join(base), alias.name


def test_no_part_imports_from_its_own_layer_or_above():
    layer = {name: number for number, names in enumerate(LAYERS) for name in names}
    parts = {(module.partition(".")[0], source.partition(".")[0]) for module, source, _ in imports()}
    assert [(part, other) for part, other in parts if part != other and layer[other] >= layer[part]] == []


def test_no_modules_import_each_other_in_a_circle():
    graph = nx.DiGraph([(module, source) for module, source, _ in imports()])
    assert len(graph) > 300
    assert [sorted(circle) for circle in nx.strongly_connected_components(graph) if len(circle) > 1] == []


def test_no_two_classes_have_one_name():
    classes = [node for tree in TREES.values() for node in ast.walk(tree) if isinstance(node, ast.ClassDef)]
    names = Counter(node.name.lstrip("_") for node in classes)
    assert {name for name, count in names.items() if count > 1} == PUBLIC_TWINS


def test_all_that_another_module_imports_has_a_docstring():
    imported = {(source, name) for _, source, name in imports()}
    bare = [
        f"{module}.{node.name}"
        for module, tree in TREES.items()
        for node in tree.body
        if isinstance(node, ast.ClassDef | ast.FunctionDef) and (module, node.name) in imported
        if not ast.get_docstring(node) and "overload" not in map(ast.unparse, node.decorator_list)
    ]
    assert bare == []
