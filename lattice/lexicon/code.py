"""A fingerprint of all the code that loads lexicons, which is part of every key that they have in the cache."""

from __future__ import annotations

import os

from ..cache import fingerprint

_HERE = os.path.dirname(__file__)
_SOURCES = [
    os.path.join(folder, name)
    for folder in (_HERE, os.path.join(_HERE, "patterns"), os.path.join(_HERE, "compounds"))
    for name in sorted(os.listdir(folder))
    if name.endswith((".py", ".lark", ".mwe"))
]
_OTHERS = [f"{name}.py" for name in "delimited errors normalisation parsing patterns row_warnings without".split()]
_OTHERS.append(os.path.join("model", "sentence.py"))
_SOURCES += [os.path.join(os.path.dirname(_HERE), name) for name in _OTHERS]
_INFLECTION = "delac delaf grf lines morphology notation paradigm universal".split()
_SOURCES += [
    os.path.join(os.path.dirname(_HERE), *path)
    for path in [("sources.py",), ("inflection", "paradigm.lark"), *[("inflection", f"{n}.py") for n in _INFLECTION]]
]
CODE = fingerprint(_SOURCES)  # at import, since the files may change under a process that is running
