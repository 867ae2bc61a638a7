"""The work of the commands other than `run` and `explain`, with one folder for each."""
