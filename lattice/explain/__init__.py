"""The work of `lattice explain`: why a sentence came out as it did.

`explainer` runs a pack with a `recorder` as the listener, which with its `change_log` turns the events into an
`account`. `best_path`, `evidence`, `rule_texts`, `switched_off` and `mistakes` fill in the rest.

`outcomes` and `reasons` put an account into words, and `spelling` its parts. `summary` is the short report, `text` the
full one with its `picture`, and `page` the one for a browser.

`question` picks the sentences and the report. For `--why-not`, `subjects` looks up the name, and `rule_answers` or
`entry_answers` replies. `unmatched` asks the matcher why an entry did not match, and `match_failures` words the answer.
"""
