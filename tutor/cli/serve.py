"""`beam-tutor serve`."""

from __future__ import annotations

import contextlib
import logging

import click
from waitress.server import create_server

from tutor.cli.common import Outcome
from tutor.errors import ProblemError
from tutor.web.app import LOOPBACK, MAX_REQUEST, create_app

_THREADS = 48


@click.command()
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 picks a free one.")
@click.option("--host", default="127.0.0.1", show_default=True, help="Another address opens it to the network.")
@click.option(
    "--time-limit", type=click.FloatRange(0.1, 3600), default=30, show_default=True, help="Seconds for one solve."
)
def serve(port: int, host: str, time_limit: float) -> None:
    """Start the web page."""
    outcome = Outcome()
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    with outcome.attempt():
        app = create_app(time_limit, local=host in LOOPBACK)
        try:
            server = create_server(app, host=host, port=port, threads=_THREADS, max_request_body_size=MAX_REQUEST)
        except (OSError, ValueError) as error:
            raise ProblemError(f"cannot listen on {host}, port {port} ({error}): choose another with --port") from None
        port = getattr(server, "effective_port", None) or server.effective_listen[0][1]  # type: ignore[union-attr]
        click.echo(f"Beam Tutor is at http://{f'[{host}]' if ':' in host else host}:{port}/ (Ctrl+C stops it)")
        with contextlib.suppress(KeyboardInterrupt):
            server.run()
    outcome.finish()
