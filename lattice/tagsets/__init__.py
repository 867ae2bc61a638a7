"""Recognising the tags and relations of the input, and converting them to a pack's own. Start at `converter.py`.

`tagset_file` reads the schemes, and `recognition` tells which a sentence is in. `rewriting` applies a scheme's rules to
an `editable` sentence, through `rule` for one word, `splitting` for joined words and `guessing` for missing tags.
"""

TAGSET_SUFFIX = ".tagset"
