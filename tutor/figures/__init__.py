"""Drawings made from a step's sketch data. Nothing here solves anything."""
