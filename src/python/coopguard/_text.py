"""Points and options, from what Python users have to the text that the library reads."""

import contextlib
import difflib
import json
import os
import pathlib
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from typing import Any

from . import _core
from ._errors import InputError, WrongKind

Point = tuple[Fraction, Fraction]


def geometry_of(value: Any) -> Mapping[str, Any] | None:
    """Its GeoJSON, without the wrapping of a feature."""
    found = getattr(value, '__geo_interface__', value)
    if not isinstance(found, Mapping) or 'type' not in found:
        return None
    return geometry_of(found.get('geometry')) if found['type'] == 'Feature' else found


def geojson_of(geometry: Mapping[str, Any]) -> str:
    return json.dumps(geometry, default=lambda value: list(value) if is_list(value) else str(value))


def is_list(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes)) and getattr(value, 'ndim', 1) > 0


def items_of(value: Any, what: str) -> list[Any]:
    if not is_list(value):
        raise WrongKind(f'expected {what}, found {value!r:.60}')
    return list(value)


def numbers_of_point(point: Any) -> list[str]:
    """str() of a float is its shortest decimal, and that of a Fraction is p/q."""
    if not isinstance(point, (tuple, list)):
        geometry = geometry_of(point)
        point = items_of(geometry.get('coordinates') if geometry else point, 'a point (x, y)')
    if not 2 <= len(point) <= 4:
        raise InputError(f'expected a point (x, y), found {point!r:.60}')
    return [ascii_of(point[0]), ascii_of(point[1])]


def ascii_of(number: Any) -> str:
    return str(number).encode('ascii', 'backslashreplace').decode()


def numbers_of(points: Any) -> list[str]:
    """x, y, x, y, ... of a list, an array, or a geometry of points."""
    if geometry := geometry_of(points):
        if geometry['type'] == 'FeatureCollection':
            return numbers_of(geometry.get('features'))
        points = [geometry] if geometry['type'] == 'Point' else geometry.get('coordinates')
    return [number for point in items_of(points, 'a list of points') for number in numbers_of_point(point)]


def is_one_point(value: Any) -> bool:
    """A list must not be an iterator, which this would use up."""
    if geometry := geometry_of(value):
        return bool(geometry['type'] == 'Point')
    first = next(iter(value), ()) if is_list(value) else None
    return not is_list(first) and not geometry_of(first)


def exact(point: Any) -> Point:
    return Fraction(point[0]), Fraction(point[1])


def rough(points: Iterable[Point]) -> list[tuple[float, float]]:
    return [(float(x), float(y)) for x, y in points]


def text_of(value: Any, shape: str) -> str:
    """As the option's flag takes it. `shape` is what the help calls its value, such as X,Y."""
    if isinstance(value, (os.PathLike, bytes)):
        return os.fsdecode(value)
    if shape.startswith('X,Y') and not isinstance(value, str):
        value = list(value) if isinstance(value, Iterator) else value
        numbers = numbers_of_point(value) if is_one_point(value) else numbers_of(value)
        return ';'.join(f'{x},{y}' for x, y in zip(numbers[::2], numbers[1::2]))
    if isinstance(value, Mapping):
        value = value.items()
    if not is_list(value):
        return str(value)
    within = '@' if '@' in shape else '=' if '=' in shape else ','
    return ','.join(within.join(map(str, item)) if is_list(item) else str(item) for item in value)


def file_for(value: Any) -> str:
    """For an option that takes a file, in place of which there is a geometry or a list of points."""
    geometry = geometry_of(value)
    if geometry is None and is_list(value):
        members = list(value)
        if not members or not all(map(geometry_of, members)):
            numbers = numbers_of(members)
            return json.dumps(list(zip(numbers[::2], numbers[1::2])))
        geometry = {'type': 'GeometryCollection', 'geometries': [geometry_of(member) for member in members]}
    if geometry is None:
        raise WrongKind(f'expected a path, a geometry or a list of points, found {value!r:.60}')
    return geojson_of(geometry)


@contextlib.contextmanager
def keywords_for(call: str, options: Mapping[str, Any]) -> Iterator[dict[str, str | bytes]]:
    """Those that are None are left out. Files that stand for values last as long as the context."""
    table = _core.options[call]
    with contextlib.ExitStack() as stack:
        keywords: dict[str, str | bytes] = {}
        for key, value in options.items():
            if key not in table:
                guesses = difflib.get_close_matches(key, table, 1)
                raise WrongKind(f'there is no option {key!r}' + ''.join(f'; did you mean {one}?' for one in guesses))
            shape = table[key][0]
            if value is None:
                continue
            if shape.endswith('FILE') and 'X,Y' not in shape and not isinstance(value, (str, bytes, os.PathLike)):
                text = file_for(value)
                value = pathlib.Path(stack.enter_context(tempfile.TemporaryDirectory())) / f'{key}.json'
                value.write_text(text)
            keywords[key] = os.fsencode(text_of(value, shape))
        yield keywords


def documented(call: str) -> str:
    """The options, as a part of a docstring."""
    return '\n\n    Options:\n' + ''.join(f'        {key}: {summary or shape}\n'
                                          for key, (shape, summary) in _core.options[call].items())
