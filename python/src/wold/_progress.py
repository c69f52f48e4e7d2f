"""Shows long work on standard error."""

from __future__ import annotations

import sys
import time

_BAR = 30
_SECONDS_BETWEEN_LOG_LINES = 10


def in_notebook() -> bool:
    """Whether this process is a Jupyter kernel."""
    return "ipykernel" in sys.modules


class ProgressLine:
    """A bar that is redrawn on a terminal or in a notebook, and a line now and then in a log."""

    def __init__(self) -> None:
        self._redrawn = in_notebook() or (sys.stderr is not None and sys.stderr.isatty())
        self._start = time.monotonic()
        self._next = 1.0 if self._redrawn else _SECONDS_BETWEEN_LOG_LINES
        self._drawn = 0

    def __call__(self, stage: str, done: int, total: int) -> None:
        elapsed = time.monotonic() - self._start
        if elapsed < self._next:
            return
        share = min(1, done / max(total, 1))
        if self._redrawn:
            line = f"{stage} [{'#' * int(_BAR * share):-<{_BAR}}] {share:.0%}, {elapsed:.0f} s"
            print("\r" + line.ljust(self._drawn), end="", file=sys.stderr, flush=True)
            self._drawn = len(line)
        else:
            print(f"{stage}: {share:.0%}, {elapsed:.0f} s", file=sys.stderr, flush=True)
            self._next = elapsed + _SECONDS_BETWEEN_LOG_LINES

    def wipe(self) -> None:
        """Remove the bar."""
        if self._drawn:
            print("\r" + " " * self._drawn + "\r", end="", file=sys.stderr, flush=True)
