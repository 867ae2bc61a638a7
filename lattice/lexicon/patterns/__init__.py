"""Open classes, such as dates, numbers and names: finite-state patterns that give a match its value."""
