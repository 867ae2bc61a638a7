"""Keeping results for later: on `disk` between runs, and in a bounded `memo` during one."""
