"""Recognising the tags and relations of the input, and converting them to those that a pack is written for."""

TAGSET_SUFFIX = ".tagset"
