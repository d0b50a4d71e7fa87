"""How reading grows with ten times the input, in each format and step. Usage: reading.py PROGRAM [PATTERN]"""

import math
import os
import pathlib
import re
import struct
import subprocess
import sys
import tempfile
import time
import zlib

PROGRAM = sys.argv[1]
ONLY = ''.join(sys.argv[2:3])


def generated(suffix, family='random'):
    def write(size):
        subprocess.run([PROGRAM, 'generate', family, '--vertices', str(size), '--out', 'polygon' + suffix],
                       check=True, stdout=subprocess.DEVNULL)
        return 'polygon' + suffix
    return write


def rewritten(suffix, text_of):
    def write(size):
        wkt = pathlib.Path(generated('.wkt')(size)).read_text()
        rings = [[tuple(map(int, point.split())) for point in ring.split(',')]
                 for ring in re.findall(r'\(([^()]*)\)', wkt)]
        pathlib.Path('polygon' + suffix).write_text(text_of(rings))
        return 'polygon' + suffix
    return write


def points(ring, between):
    return between.join(f'{x} {y}' for x, y in ring)


def as_svg(rings):
    return '<svg><path fill-rule="evenodd" d="' + ''.join(f'M{points(ring, " ")}Z' for ring in rings) + '"/></svg>'


def as_ipe(rings):
    paths = (f'{points(ring[:1], "")} m {points(ring[1:], " l ")} l h\n' for ring in rings)
    return '<ipe><page><path>' + ''.join(paths) + '</path></page></ipe>'


def as_poly(rings):
    """With no hole's point, so the inner rings are nested and then left out."""
    vertices, segments = [], []
    for ring in rings:
        first, count = len(vertices), len(ring) - 1
        vertices += [f'{first + i} {x} {y}\n' for i, (x, y) in enumerate(ring[:-1])]
        segments += [f'{first + i} {first + i} {first + (i + 1) % count}\n' for i in range(count)]
    return f'{len(vertices)} 2 0 0\n{"".join(vertices)}{len(segments)} 0\n{"".join(segments)}0\n'


def as_wkb(rings):
    parts = (struct.pack('<I', len(ring)) + b''.join(struct.pack('<dd', *point) for point in ring) for ring in rings)
    return (struct.pack('<BII', 1, 3, len(rings)) + b''.join(parts)).hex()


def as_features(rings):
    return 'WKT,number\n' + ''.join(f'"POLYGON(({points(ring, ",")}))",{i}\n' for i, ring in enumerate(rings))


def as_sequence(rings):
    return ''.join(f'{{"type": "Polygon", "coordinates": [{[list(point) for point in ring]}]}}\n' for ring in rings)


def with_overlaps(rings):
    moved = [[(x + 3, y + 1) for x, y in ring] for ring in rings[1::4]]
    return 'POLYGON(' + ','.join(f'({points(ring, ",")})' for ring in rings + moved) + ')'


def pillars_png(size):
    side = 3 * math.isqrt(size // 4)
    rows = (b'\0' + (b'\xff\0\xff' if y % 3 == 1 else b'\xff' * 3) * (side // 3) for y in range(side))
    chunks = [b'IHDR' + struct.pack('>IIBBBBB', side, side, 8, 0, 0, 0, 0), b'IDAT' + zlib.compress(b''.join(rows))]
    framed = (struct.pack('>I', len(chunk) - 4) + chunk + struct.pack('>I', zlib.crc32(chunk)) for chunk in chunks)
    pathlib.Path('polygon.png').write_bytes(b'\x89PNG\r\n\x1a\n' + b''.join(framed))
    return 'polygon.png'


def text_file(name, text_of):
    def write(size):
        pathlib.Path(name).write_text(text_of(size))
        return name
    return write


def square(x, y, side):
    return [(x, y), (x + side, y), (x + side, y + side), (x, y + side), (x, y)]


def lattice(count):
    return [(x, y) for x in range(math.isqrt(count)) for y in range(math.isqrt(count))]


def overlapping_squares(size):
    members = (f'(({points(square(3 * x, 3 * y + x % 2, 4), ",")}))' for x, y in lattice(size // 16))
    return f'MULTIPOLYGON({",".join(members)})'


def rooms(size):
    """Each has two lines, with a door in each."""
    lines = (f'M{4 * x + 1} {4 * y}h3M{4 * x} {4 * y + 4}v-3' for x, y in lattice(size // 8))
    side = 4 * math.isqrt(size // 8)
    return f'<svg><path fill="none" stroke="black" stroke-width="0.2" d="M0 0h{side}v{side}H0Z{"".join(lines)}"/></svg>'


def concentric(size):
    return as_svg([square(-i, -i, 2 * i) for i in range(1, size // 4)])


def shapefile(size):
    subprocess.run(['ogr2ogr', '-overwrite', 'polygon.shp', generated('.geojson')(size)], check=True)
    return 'polygon.shp'


def measure(arguments):
    """The seconds and megabytes of the fastest of three."""
    def once():
        start = time.perf_counter()
        run = subprocess.run(['/usr/bin/time', '-f', '%M', PROGRAM, 'inspect', *arguments, '--ranks'],
                             check=True, capture_output=True, text=True)
        return time.perf_counter() - start, int(run.stderr.split()[-1]) / 1000
    return min(once() for _ in range(3))


CASES = [('WKT', generated('.wkt')), ('WKT of `office`', generated('.wkt', 'office')),
         ('GeoJSON', generated('.geojson')), ('CG:SHOP', generated('.json')), ('AGPLIB', generated('.pol')),
         ('CSV', generated('.csv')), ('CSV with WKT', rewritten('.csv', as_features)),
         ('GeoJSON sequence', rewritten('.geojsonl', as_sequence)), ('WKB', rewritten('.hex', as_wkb)),
         ('SVG', rewritten('.svg', as_svg)), ('Ipe', rewritten('.ipe', as_ipe)),
         ('Triangle', rewritten('.poly', as_poly)), ('PNG of pillars', pillars_png), ('Shapefile', shapefile),
         ('`--repair`', rewritten('.wkt', with_overlaps), '--repair'),
         ('`--obstacles`', rewritten('.csv', as_features), '--obstacles'),
         ('`--min-hole`', generated('.wkt'), '--min-hole=100'), ('`--clearance`', generated('.wkt'), '--clearance=0.1'),
         ('`--clearance` on `spiral`', generated('.wkt', 'spiral'), '--clearance=0.1'),
         ('`--repair` of overlapping squares', text_file('polygon.wkt', overlapping_squares), '--repair'),
         ('`--join`', text_file('polygon.wkt', overlapping_squares), '--join'),
         ('`--walls`', text_file('polygon.svg', rooms), '--walls'),
         ('SVG of concentric rings', text_file('polygon.svg', concentric))]

with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    print('| format or step | seconds | time ratio | MB | memory ratio |\n| --- | --- | --- | --- | --- |')
    for name, write, *options in (case for case in CASES if re.search(ONLY, case[0])):
        small, large = (measure([write(size), *options]) for size in (20_000, 200_000))
        print(f'| {name} | {large[0]:.1f} | {large[0] / small[0]:.1f} | {large[1]:.0f} | {large[1] / small[1]:.1f} |',
              flush=True)
