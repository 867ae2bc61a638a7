"""The one evaluator of contexts.

`compiler` turns a chain of links into objects that each try one link and then call the next. A link finds the cohorts
to look at, along the sentence (`linear`), in a group of words (`groups`) or through a template (`templates`), and its
`CohortTest` (`cohort_tests`) tries the link's set on each. `trials` has what is reported when a run is explained.
"""
