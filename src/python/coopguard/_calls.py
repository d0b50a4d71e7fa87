"""The questions that can be asked of a polygon. Each takes a Polygon, a path, or whatever Polygon() takes."""

import atexit
import sys
from collections.abc import Iterator
from typing import Any

from . import _core
from ._listener import Listener, Progress
from ._polygon import floor_of
from ._results import Look, Result, Verdict
from ._text import documented, is_one_point, keywords_for, numbers_of


def solve(polygon: Any, *, progress: Progress = None, **options: Any) -> Result:
    """Places guards with a centralized algorithm, and verifies them.

    `progress` is True, False, or a function of a share and a line of text.
    """
    with keywords_for('solve', options) as keywords, Listener(progress) as listener:
        return Result(_core.solve(floor_of(polygon), keywords, listener))


def run(polygon: Any, *, progress: Progress = None, **options: Any) -> Result:
    """Lets agents explore and guard the polygon, and verifies the guards. Raises RunFailure if they cannot finish.

    Under mpirun or srun all ranks must make the call. The agents are then on the ranks, and each gets the result.
    """
    with keywords_for('run', options) as keywords, Listener(progress) as listener:
        return Result(_core.run(floor_of(polygon), keywords, listener))


def verify(polygon: Any, guards: Any, **options: Any) -> Verdict:
    """Decides exactly whether the guards, which may be a Result, see the polygon and are connected."""
    numbers = numbers_of(guards.guards if isinstance(guards, Result) else guards)
    with keywords_for('verify', options) as keywords:
        return Verdict(_core.verify(floor_of(polygon), numbers, keywords, Listener()))


def look(polygon: Any, points: Any, **options: Any) -> Look | list[Look]:
    """What is seen from a point; or a list of that, for a list or an array of points."""
    points = list(points) if isinstance(points, Iterator) else points.guards if isinstance(points, Result) else points
    is_one = is_one_point(points)
    with keywords_for('look', options) as keywords:
        looks = _core.look(floor_of(polygon), numbers_of([points] if is_one else points), keywords, Listener())
    return Look(looks[0]) if is_one else [Look(seen) for seen in looks]


@atexit.register
def _end_ranks() -> None:
    # After an exception the other ranks may be waiting for this one. Unless MPI is ended, the launcher stops them.
    if not hasattr(sys, 'last_value'):
        _core.end_ranks()


for _call in (solve, run, verify, look):
    _call.__doc__ = f'{_call.__doc__}{documented(_call.__name__)}'
