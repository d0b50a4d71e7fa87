"""What the calls return. Each wraps the JSON that the command would print, and converts it when asked."""

import functools
import json
from typing import Any

from . import _core
from ._listener import Listener
from ._text import Point, exact, keywords_for, rough


class Record:
    """Each key of its JSON is an attribute. One that it is declared to have, and lacks, is None."""

    def __init__(self, source: _core.Result | _core.Look | str) -> None:
        self._source = source

    def to_json(self) -> str:
        """As the command writes it."""
        return self._source if isinstance(self._source, str) else self._source.to_json()

    def to_dict(self) -> dict[str, Any]:
        return dict(json.loads(self.to_json()))

    @functools.cached_property
    def _keys(self) -> dict[str, Any]:
        return self.to_dict()

    def __getattr__(self, key: str) -> Any:
        if not key.startswith('_') and (key in self._keys or key in type(self).__annotations__):
            return self._keys.get(key)
        raise AttributeError(f'this {type(self).__name__} has no {key!r}')

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self._keys})

    def __reduce__(self) -> tuple[type, tuple[str]]:
        return type(self), (self.to_json(),)


class Verdict(Record):
    """Whether guards do what was asked. It is true just if they do. Guards are named by their index."""

    verified: bool
    covered: bool
    connected: bool
    coverage: float
    outside: list[int]
    components: list[list[int]] | None
    misplaced: list[dict[str, Any]] | None
    critical: list[dict[str, Any]] | None
    unchanged_floor: dict[str, Any] | None

    @property
    def unseen(self) -> Point | None:
        """A point that no guard sees."""
        return exact(self._keys['unseen']) if self._keys['unseen'] else None

    def __bool__(self) -> bool:
        return self.verified

    def __repr__(self) -> str:
        return f'<coopguard.Verdict: verified={self.verified}, connected={self.connected}, coverage={self.coverage}>'


class Result(Record):
    """Guards, and what is known of them: all that a result file has. What belongs to a run is None after solve()."""

    algorithm: str
    guard_bound: int
    coverage: float
    lower_bound: int | None
    optimal: bool | None
    yields: list[dict[str, float]] | None
    unchanged_floor: dict[str, Any] | None
    finished: bool | None
    agents: int | None
    ranks: int | None
    rounds: int | None
    epochs: int | None
    broadcasts: int | None
    distance: float | None
    crashed: list[int] | None
    digest: str | None

    @property
    def verified(self) -> bool:
        return self._source.verified() if isinstance(self._source, _core.Result) else bool(self._keys['verified'])

    @property
    def verdict(self) -> Verdict:
        return Verdict(json.dumps(self._keys['verdict']))

    @functools.cached_property
    def guards(self) -> list[Point]:
        return [exact(guard['exact']) for guard in self._keys['guards']]

    @property
    def xy(self) -> list[tuple[float, float]]:
        """The guards as floats, for plotting."""
        return rough(self.guards)

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return {'type': 'MultiPoint', 'coordinates': self.xy}

    def figure(self, **options: Any) -> str:
        """As SVG, with the options of Polygon.figure(). A run is repeated if its triangles or rounds are drawn."""
        with keywords_for('figure', options) as keywords:
            return _core.picture_of_result(self.to_json(), False, keywords, Listener())

    def replay(self) -> str:
        """The page that replays a run, as HTML."""
        return _core.picture_of_result(self.to_json(), True, {}, Listener())

    def _repr_svg_(self) -> str:
        return self.figure(width=600, layers=None if self.rounds is None else 'polygon,guards,witness')

    def __repr__(self) -> str:
        return f'<coopguard.Result of {self.algorithm}: {len(self._keys["guards"])} guards, verified={self.verified}>'


class Look(Record):
    """What is seen from a point. Under proximity perception it has no points, but to_dict() has their order."""

    perception: str

    @property
    def eye(self) -> Point | None:
        return exact(self._keys['from']) if 'from' in self._keys else None

    @property
    def vertices(self) -> list[Point]:
        """Those in sight, counterclockwise."""
        return [exact(vertex) for vertex in self._keys['vertices'] if self.perception == 'depth']

    @property
    def visibility_polygon(self) -> list[Point]:
        """Its corners, counterclockwise. A line of sight of zero width is a spike."""
        return [exact(corner['exact']) for corner in self._keys.get('visibility_polygon', [])]

    @property
    def xy(self) -> list[tuple[float, float]]:
        """Those corners as floats, for plotting."""
        return self._source.xy() if isinstance(self._source, _core.Look) else rough(self.visibility_polygon)

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        corners = self.xy
        return {'type': 'Polygon', 'coordinates': [corners + corners[:1]] if corners else []}

    def __repr__(self) -> str:
        return f'<coopguard.Look: {len(self._keys["vertices"])} vertices>'
