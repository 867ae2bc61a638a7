"""What every stage shares: sentences, their words and MWEs, and the lattice that they form."""
