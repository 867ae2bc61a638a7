"""Scoring predicted MWEs against gold ones, by the measures of the PARSEME shared task."""
