"""Imports run one way, along the data's way."""

import ast

LAYERS = [
    {"version", "caching"},
    {"text"},
    {"model", "inflection"},
    {"lexicon", "grammar", "decode"},
    {"formats"},
    {"analysis"},
    {"tagsets"},
    {"score", "pack"},
    {"pipeline"},
    {"batch", "explain"},
    {"tools", "library"},
    {"api"},
    {"cli", "spacy_component", "__init__"},
    {"__main__"},
]


def test_no_part_imports_from_its_own_layer_or_above(root):
    layer = {name: number for number, names in enumerate(LAYERS) for name in names}
    for path in (root / "lattice").rglob("*.py"):
        parts = path.relative_to(root / "lattice").with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level == len(parts):
                for name in [node.module.partition(".")[0]] if node.module else [alias.name for alias in node.names]:
                    assert layer[name] < layer[parts[0]], f"{path} imports {name}"
