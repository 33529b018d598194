"""The energy methods, which serve beams, frames and trusses alike."""
