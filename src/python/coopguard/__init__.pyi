import os
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, overload

from ._errors import InputError, Notice, RunFailure
from ._listener import Progress
from ._polygon import Polygon
from ._results import Look, Result, Verdict
from ._sweep import read_table, sweep

__all__ = ['InputError', 'Look', 'Notice', 'Polygon', 'Result', 'RunFailure', 'Verdict', 'generate', 'look',
           'read_polygon', 'read_table', 'run', 'solve', 'sweep', 'verify']
__version__: str

_Number = float | Fraction | Decimal | str
_Point = tuple[_Number, _Number] | list[float] | list[int] | list[Fraction]
_Path = str | os.PathLike[str]

def read_polygon(
    path: _Path,
    *,
    format: str | None = ...,
    columns: str | None = ...,
    select: int | str | None = ...,
    where: str | Mapping[str, object] | None = ...,
    unknown: Literal['blocked', 'free'] | None = ...,
    header: bool | None = ...,
    closed_lines: bool | None = ...,
    metres: bool | None = ...,
    walls: bool | None = ...,
    join: bool | None = ...,
    repair: bool | None = ...,
    obstacles: bool | None = ...,
    old_reading: bool | None = ...,
    flatness: _Number | None = ...,
    wall_width: _Number | None = ...,
    close_gaps: _Number | None = ...,
    min_hole: _Number | None = ...,
    clearance: _Number | None = ...,
    simplify: _Number | None = ...,
    start: _Point | None = ...,
) -> Polygon: ...
def generate(
    family: str,
    vertices: int,
    *,
    holes: int | None = ...,
    rooms: int | None = ...,
    seed: int | None = ...,
) -> Polygon: ...
def solve(
    polygon: Any,
    *,
    progress: Progress = ...,
    channels: bool | None = ...,
    fans: bool | None = ...,
    fewest: bool | None = ...,
    vertex_guards: bool | None = ...,
    exact: bool | None = ...,
    effort: int | None = ...,
    budget: int | None = ...,
    time_limit: float | None = ...,
    sight: _Number | None = ...,
    link: _Number | None = ...,
    cover: _Number | None = ...,
    margin: _Number | None = ...,
    fixed: Any | None = ...,
    forbid: Any | None = ...,
    mount: Literal['anywhere', 'walls'] | None = ...,
    survive: int | None = ...,
    threads: int | None = ...,
) -> Result: ...
def run(
    polygon: Any,
    *,
    progress: Progress = ...,
    algorithm: str | None = ...,
    perception: Literal['depth', 'proximity'] | None = ...,
    engine: Literal['fast', 'reference'] | None = ...,
    start: _Point | None = ...,
    agents: int | None = ...,
    id_seed: int | None = ...,
    seed: int | None = ...,
    effort: int | None = ...,
    max_rounds: int | None = ...,
    threads: int | None = ...,
    crashes: int | None = ...,
    adversary_seed: int | None = ...,
    fewest: bool | None = ...,
    sleep: bool | None = ...,
    resume: bool | None = ...,
    parameters: Mapping[str, int] | None = ...,
    watch: Iterable[int] | Literal['all'] | None = ...,
    checkpoint_every: float | None = ...,
    scheduler: Literal['fsync', 'ssync', 'async'] | None = ...,
    non_rigid: _Number | None = ...,
    crash: Mapping[int, int] | Iterable[tuple[int, int]] | str | None = ...,
    frames: Literal['common', 'private'] | None = ...,
    starts: Any | None = ...,
    trace: _Path | None = ...,
    metrics: _Path | None = ...,
    checkpoint: _Path | None = ...,
    schedule: _Path | None = ...,
    save_schedule: _Path | None = ...,
) -> Result: ...
def verify(
    polygon: Any,
    guards: Any,
    *,
    sight: _Number | None = ...,
    link: _Number | None = ...,
    cover: _Number | None = ...,
    margin: _Number | None = ...,
    fixed: Any | None = ...,
    forbid: Any | None = ...,
    mount: Literal['anywhere', 'walls'] | None = ...,
    survive: int | None = ...,
    threads: int | None = ...,
) -> Verdict: ...
@overload
def look(polygon: Any, points: _Point, *, perception: Literal['depth', 'proximity'] | None = ...) -> Look: ...
@overload
def look(polygon: Any, points: Any, *, perception: Literal['depth', 'proximity'] | None = ...) -> Any: ...
