"""Decode: from a lattice to its best path, its n best paths, or its graph."""
