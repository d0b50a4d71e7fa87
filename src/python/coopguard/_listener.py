"""Notices as warnings, and the progress of a long call."""

import sys
import time
import warnings
from collections.abc import Callable

from ._errors import Notice

Progress = bool | Callable[[float | None, str], object] | None


def warn(text: str) -> None:
    """From the first line that is not in this package."""
    level = 2
    while sys._getframe(level - 1).f_globals.get('__package__') == __package__:
        level += 1
    warnings.warn(text, Notice, stacklevel=level)


class Listener:
    """By default it shows a line of progress in a terminal or a notebook, once a call has taken a second."""

    def __init__(self, progress: Progress = False) -> None:
        is_watched = 'ipykernel' in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        self._progress = is_watched if progress is None else progress
        self._from = time.monotonic() + (1 if progress is None else 0)
        self._shown = 0

    def __enter__(self) -> 'Listener':
        return self

    def __exit__(self, *_: object) -> None:
        if self._shown:
            self._show('')

    def notice(self, text: str) -> None:
        warn(text)

    def progress(self, share: float | None, text: str) -> None:
        if callable(self._progress):
            self._progress(share, text)
        elif self._progress and time.monotonic() >= self._from:
            self._show(text if share is None else f'{share:.0%}  {text}')

    def _show(self, line: str) -> None:
        print('\r' + line.ljust(self._shown), end='' if line else '\r', file=sys.stderr, flush=True)
        self._shown = len(line)
