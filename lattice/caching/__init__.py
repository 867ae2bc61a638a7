"""Keeping results for later: on disk between runs, and in bounded memos during one."""
