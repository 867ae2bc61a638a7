"""From statements to the entries that the matcher uses."""
