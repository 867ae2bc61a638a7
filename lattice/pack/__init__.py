"""Packs, which are the lexicons, grammars, weights and analyser of a language.

`paths` finds a pack's files, `documents` reads each with those that it includes, and `files` chooses the ones that a
run is to use. `loading` makes the stages from them, and `copies` writes them to another folder.
"""
