"""A report as HTML, PDF, text or JSON. Nothing here solves anything."""
