"""The `beam-tutor` command."""

from __future__ import annotations

import click

from tutor.cli.check import check
from tutor.cli.examples import examples
from tutor.cli.solve import solve
from tutor.cli.table import table


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="beam-tutor")
def main() -> None:
    """Worked solutions for the deflection of beams, frames and trusses."""


for command in (solve, check, table, examples):
    main.add_command(command)
