"""Numbers and formulas as LaTeX, as plain text, and as glyphs."""
