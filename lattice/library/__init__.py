"""The values that the library returns, and the work behind `find`."""
