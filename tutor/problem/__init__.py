"""The frozen problem model, and the reading of files, quantities and units into it."""
