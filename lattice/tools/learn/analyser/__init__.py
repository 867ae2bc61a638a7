"""Learning an `.analyser` file from tagged text, so that a pack can read plain text. Start at `learner.py`.

`corpus` reads the tokens. `tokens`, `lemmas` and `weights` learn the lines on splitting, on lemmas and on tags.
"""
