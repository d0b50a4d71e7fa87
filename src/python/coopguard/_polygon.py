"""The floor that is to be guarded."""

import functools
import os
from typing import Any

from . import _core
from ._errors import WrongKind
from ._listener import warn
from ._text import Point, documented, exact, geojson_of, geometry_of, items_of, keywords_for, numbers_of, rough


class Polygon:
    """A valid polygon with holes. It never changes.

    Polygon(outer, holes) takes lists or arrays of points, in either direction. Polygon(shape) takes anything with
    __geo_interface__, such as a shapely polygon. The keywords are those of read_polygon().

    A float stands for its shortest decimal, so 0.1 is exactly a tenth. Fractions, Decimals and text such as '1/3'
    stand for themselves.
    """

    def __init__(self, outer: Any, holes: Any = (), **options: Any) -> None:
        geometry = None if isinstance(outer, Polygon) else geometry_of(outer)
        holes = items_of(holes, 'a list of holes')
        with keywords_for('read', options) as keywords:
            if isinstance(outer, Polygon):
                outer, holes = outer.outer, [*outer.holes, *holes]
            elif geometry and geometry['type'] == 'Polygon':
                rings = items_of(geometry.get('coordinates'), 'rings') or [[]]
                outer, holes = rings[0], rings[1:] + holes
            elif geometry and geometry['type'] not in ('LineString', 'LinearRing'):
                if holes:
                    raise WrongKind(f'a {geometry["type"]} takes no list of holes')
                self._adopt(_core.parse(geojson_of(geometry), keywords))
                return
            self._adopt(_core.build(numbers_of(outer), [numbers_of(hole) for hole in holes], keywords))

    def _adopt(self, floor: _core.Floor) -> 'Polygon':
        self._floor = floor
        self.notices: list[str] = floor.notices()
        for notice in self.notices:
            warn(notice)
        return self

    @property
    def vertex_count(self) -> int:
        return self._floor.vertex_count()

    @property
    def hole_count(self) -> int:
        return self._floor.hole_count()

    @property
    def is_exact(self) -> bool:
        """False if it was rounded, repaired or simplified."""
        return self._floor.is_exact()

    @functools.cached_property
    def _rings(self) -> list[list[Point]]:
        return [[exact(point) for point in ring] for ring in self._floor.rings()]

    @property
    def rings(self) -> list[list[Point]]:
        """As they are used, the outer one first. A ring does not repeat its first point."""
        return [list(ring) for ring in self._rings]

    @property
    def outer(self) -> list[Point]:
        return list(self._rings[0])

    @property
    def holes(self) -> list[list[Point]]:
        return self.rings[1:]

    @property
    def xy(self) -> list[list[tuple[float, float]]]:
        """The rings as floats, for plotting. Each ends with its first point."""
        return [rough([*ring, ring[0]]) for ring in self._rings]

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return {'type': 'Polygon', 'coordinates': self.xy}

    def figure(self, guards: Any = (), **options: Any) -> str:
        """As SVG, with any guards."""
        with keywords_for('figure', options) as keywords:
            return _core.figure_of_floor(self._floor, numbers_of(guards), keywords)

    def _repr_svg_(self) -> str:
        return self.figure(width=600)

    def __repr__(self) -> str:
        return f'<coopguard.Polygon: {self.vertex_count} vertices, {self.hole_count} holes>'

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polygon) and self._rings == other._rings

    def __hash__(self) -> int:
        return hash((self.vertex_count, self.hole_count))

    def __getstate__(self) -> tuple[str, list[str]]:
        return self._floor.to_json(), self.notices

    def __setstate__(self, state: tuple[str, list[str]]) -> None:
        self._floor, self.notices = _core.restore(state[0]), state[1]


def read_polygon(path: Any, **options: Any) -> Polygon:
    """Reads a polygon, a drawing or a map, in any format that the commands read."""
    if not isinstance(path, (str, bytes, os.PathLike)):
        raise WrongKind(f'expected a path, found {path!r:.60}')
    with keywords_for('read', options) as keywords:
        return Polygon.__new__(Polygon)._adopt(_core.read(os.fsencode(path), keywords))


def generate(family: str, vertices: int, **options: Any) -> Polygon:
    """A member of a family, such as 'office' or 'random'. It is the same for a seed on every machine."""
    with keywords_for('generate', {'vertices': vertices, **options}) as keywords:
        return Polygon.__new__(Polygon)._adopt(_core.generate(str(family), keywords))


def floor_of(polygon: Any) -> _core.Floor:
    """Of a Polygon, a path, or whatever Polygon() takes."""
    if isinstance(polygon, (str, os.PathLike)):
        return read_polygon(polygon)._floor
    return (polygon if isinstance(polygon, Polygon) else Polygon(polygon))._floor


read_polygon.__doc__ = f'{read_polygon.__doc__}{documented("read")}'
generate.__doc__ = f'{generate.__doc__}{documented("generate")}'
Polygon.figure.__doc__ = f'{Polygon.figure.__doc__}{documented("figure")}'
