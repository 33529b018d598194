"""How the time and memory of a problem set grow from 30 students to 300, with five problems each.

Run from the project's root: python -m benchmarks.sheets [pdf|html|tex|moodle|qti]
"""

import sys
import tempfile
from pathlib import Path

from benchmarks.measure import measured

FAMILIES = ("cantilever", "simple", "overhang", "gerber", "propped")

if __name__ == "__main__":
    format = sys.argv[1] if len(sys.argv) > 1 else "html"
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "set.yaml")
        file.write_text("problems:\n" + "".join(f"  - {{generate: {family}, difficulty: 2}}\n" for family in FAMILIES))
        command = ("-m", "tutor", "sheet", file, "--format", format)
        few, many = (measured(*command, "--variants", n, "--output", Path(folder, str(n))) for n in (30, 300))
    print(
        f"300 students over 30, as {format}: processor time {many.processor / few.processor:.1f}, "
        f"peak memory {many.memory / few.memory:.1f}"
    )
    print(f"cores kept busy with 300: {many.processor / many.seconds:.1f}")
