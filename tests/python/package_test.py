"""The Python package against the commands. run.sh sets the paths."""

import ast
import concurrent.futures
import json
import pathlib
import pickle
import signal
import subprocess
import sys
import time
import warnings
from fractions import Fraction

import pytest

import coopguard
from coopguard import _core

ROOT = pathlib.Path(__file__).resolve().parents[2]
PLAN = ROOT / 'runs' / 'floor-plan.wkt'
SQUARE = [(0, 0), (10, 0), (10, 10), (0, 10)]
HOLE = [(3, 3), (7, 3), (7, 7), (3, 7)]


def command(*words):
    return json.loads(subprocess.run(['coopguard', *map(str, words), '--json'], capture_output=True, timeout=60).stdout)


def python(script, *launcher):
    return subprocess.run([*launcher, sys.executable, '-c', script], capture_output=True, text=True, timeout=100)


@pytest.mark.parametrize('call, options, flags', [
    ('solve', {'fewest': True, 'effort': 1}, '--fewest --effort 1'),
    ('solve', {'sight': Fraction(25, 3), 'cover': '90%', 'fixed': [(1, 1), (2.5, 1)], 'effort': 1},
     '--sight 25/3 --cover 0.9 --fixed 1,1 --fixed 2.5,1 --effort 1'),
    ('run', {'algorithm': 'waves', 'start': (Fraction(1, 3), 2), 'seed': 4, 'sleep': False, 'agents': None},
     '--algorithm waves --start 1/3,2 --seed 4 --no-sleep'),
    ('run', {'algorithm': 'leader', 'parameters': {'fewest': 1, 'effort': 1}},
     '--algorithm leader --parameters fewest=1,effort=1'),
    ('run', {'algorithm': 'healing', 'scheduler': 'async', 'crash': {3: 40}},
     '--algorithm healing --scheduler async --crash 3@40')])
def test_a_call_gives_what_the_command_does(call, options, flags):
    result = getattr(coopguard, call)(coopguard.read_polygon(PLAN), **options)
    expected = command(call, PLAN, *flags.split())
    assert result.verified
    assert result.guards == [tuple(map(Fraction, guard['exact'])) for guard in expected['guards']]
    assert (result.digest, result.rounds) == (expected.get('digest'), expected.get('rounds'))
    assert result.options == expected['options']


def test_a_float_is_its_shortest_decimal_and_a_verdict_has_its_witness():
    polygon = coopguard.Polygon([(0, 0), (0.3, 0), ('0', Fraction(2, 5))])
    assert polygon.outer == [(0, 0), (Fraction(3, 10), 0), (0, Fraction(2, 5))]
    assert coopguard.verify(polygon, [(0.3, 0)], sight=0.5)
    verdict = coopguard.verify(polygon, [(0.3, 0)], sight=0.49)
    assert not verdict and verdict.unseen == (0, Fraction(2, 5)) and 0.99 < verdict.coverage < 1


def test_it_takes_and_gives_arrays_and_shapes():
    numpy, shapely = pytest.importorskip('numpy'), pytest.importorskip('shapely.geometry')
    polygon = coopguard.Polygon(SQUARE, [HOLE])
    shape = shapely.shape(polygon)
    assert shape.area == 84
    assert coopguard.Polygon(shape) == polygon == coopguard.Polygon(shapely.MultiPolygon([shape]))
    assert coopguard.Polygon(numpy.array(SQUARE, dtype='float32'), numpy.array([HOLE])) == polygon
    result = coopguard.solve(shape, forbid=shapely.box(-1, -1, 2, 11), fixed=shapely.Point(9, 9), effort=numpy.int64(1))
    assert min(point.x for point in shapely.shape(result).geoms) > 2
    assert coopguard.verify(polygon, shapely.shape(result)).verified
    assert shapely.shape(coopguard.look(polygon, shapely.Point(0, 0))).area == pytest.approx(300 / 7 + 12)
    looks = coopguard.look(polygon, numpy.array(SQUARE))
    assert [seen.eye for seen in looks] == SQUARE
    assert coopguard.run(polygon, algorithm='healing', starts=numpy.array(HOLE), max_rounds=0).xy == sorted(HOLE)


def test_looks_are_the_commands():
    one, = coopguard.look(PLAN, iter([(10, 9)]))
    assert one.to_dict() == command('look', PLAN, '--from', '10,9') == coopguard.look(PLAN, (10, 9)).to_dict()
    assert one.xy == pytest.approx([(float(x), float(y)) for x, y in one.visibility_polygon])
    assert coopguard.look(PLAN, []) == []
    assert coopguard.look(PLAN, (10, 9), perception='proximity').vertices == []


def test_all_of_it_is_pickled_and_draws_itself():
    polygon = coopguard.read_polygon(ROOT / 'tests' / 'samples' / 'hall.movingai')
    copy = pickle.loads(pickle.dumps(polygon))
    assert copy == polygon and coopguard.run(copy).digest == coopguard.run(polygon).digest
    for made in (coopguard.solve(copy), coopguard.run(copy), coopguard.look(copy, copy.outer[0])):
        assert pickle.loads(pickle.dumps(made)).to_json() == made.to_json()
    for drawn in (polygon, coopguard.solve(copy), pickle.loads(pickle.dumps(coopguard.run(copy)))):
        assert drawn._repr_svg_().startswith('<svg')
    assert '<canvas' in coopguard.run(copy).replay()
    stored = pickle.loads((ROOT / 'tests' / 'stored' / 'polygon-v1.pickle').read_bytes())
    assert stored == coopguard.Polygon(SQUARE, [HOLE])


@pytest.mark.parametrize('call, cause', [
    (lambda: coopguard.Polygon([(0, 0), (1, 1), (1, 0), (0, 1)]), 'invalid polygon'),
    (lambda: coopguard.Polygon([]), 'no vertices'),
    (lambda: coopguard.Polygon(None), 'expected a list of points'),
    (lambda: coopguard.Polygon([(0, 0), (1, float('nan')), (0, 1)]), 'nan'),
    (lambda: coopguard.Polygon([(0, 0), (1,), (0, 1)]), 'expected a point'),
    (lambda: coopguard.Polygon([(0, 0), ('\ud800', 1), (0, 1)]), 'ud800'),
    (lambda: coopguard.Polygon({'type': 'Point', 'coordinates': [1, 2]}), 'polygon'),
    (lambda: coopguard.read_polygon(b'no\xff.wkt'), 'cannot open'),
    (lambda: coopguard.generate('palace', 30), 'palace'),
    (lambda: coopguard.solve(SQUARE, fewst=True), 'did you mean fewest'),
    (lambda: coopguard.solve(SQUARE, sight=0), 'above 0'),
    (lambda: coopguard.run(SQUARE, agents=-1), 'whole number'),
    (lambda: coopguard.run(SQUARE, start=(11, 0)), 'outside'),
    (lambda: coopguard.look(SQUARE, (11, 0)), 'outside'),
    (lambda: coopguard.verify(SQUARE, 3), 'expected a list of points')])
def test_bad_input_is_a_value_error_that_names_the_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_notices_are_warnings_at_the_callers_line_and_failures_are_raised():
    with pytest.warns(coopguard.Notice, match='dropped 1') as caught:
        coopguard.Polygon(SQUARE, [HOLE], min_hole=20)
    assert caught[0].filename == __file__
    with pytest.warns(coopguard.Notice, match='may fail'), pytest.raises(coopguard.RunFailure):
        coopguard.run(PLAN, scheduler='ssync')
    with warnings.catch_warnings(), pytest.raises(coopguard.Notice):
        warnings.simplefilter('error')
        coopguard.run(PLAN, adversary_seed=1)


def test_a_long_call_lets_threads_run_and_tells_its_progress():
    ticks = []

    def stop_once_another_thread_has_run(share, text):
        assert 0 <= share <= 1 and 'guard' in text
        if len(ticks) > 20:
            raise StopIteration

    with concurrent.futures.ThreadPoolExecutor() as pool:
        call = pool.submit(coopguard.solve, PLAN, fewest=True, effort=10**6, progress=stop_once_another_thread_has_run)
        while not call.done():
            ticks.append(time.sleep(0.001))
    assert isinstance(call.exception(), StopIteration)


def test_ctrl_c_stops_a_long_call():
    script = f"""import coopguard, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
coopguard.solve({str(PLAN)!r}, fewest=True, effort=10**6, progress=lambda *_: print(flush=True))"""
    with subprocess.Popen([sys.executable, '-c', script], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        child.stdout.readline()
        child.send_signal(signal.SIGINT)
        assert b'KeyboardInterrupt' in child.communicate(timeout=60)[1]


def test_only_a_run_under_mpirun_starts_mpi():
    script = f"""import ctypes, sys, coopguard
def has_started():
    flag = ctypes.c_int()
    ctypes.CDLL(coopguard._core.__file__).MPI_Initialized(ctypes.byref(flag))
    return flag.value
before = has_started()
assert not {{'numpy', 'shapely'}} & set(sys.modules)
try:
    coopguard.run({str(PLAN)!r}, agents=2)
except ValueError:
    ran = coopguard.run({str(PLAN)!r})
sys.stdout.write(f'{{before}} {{has_started()}} {{ran.ranks}} {{ran.digest}}\\n')"""
    digest = command('run', PLAN)['digest']
    assert python(script).stdout == f'0 0 1 {digest}\n'
    launched = python(script, 'mpirun.sh', '-np', '3')
    assert (launched.stdout, launched.returncode) == (f'0 1 3 {digest}\n' * 3, 0)


def test_a_sweep_gives_its_table(tmp_path):
    experiment = tmp_path / 'e.yaml'
    experiment.write_text('name: "=1"\nalgorithms: [delaunay, waves]\nfamilies: office\nsizes: 40\n')
    rows = coopguard.sweep(experiment, tmp_path / 'out', jobs=1)
    ran = coopguard.run(coopguard.generate('office', 40))
    assert [(row['group'], row['algorithm'], row['verified']) for row in rows] == \
        [('=1', 'delaunay', True), ('=1', 'waves', True)]
    assert (rows[0]['rounds'], rows[0]['digest']) == (ran.rounds, ran.digest)
    experiment.write_text('sizes: x')
    with pytest.raises(ValueError, match='line 1'):
        coopguard.sweep(experiment, tmp_path / 'out')


def test_the_stubs_have_the_modules_names_and_each_option():
    package = pathlib.Path(coopguard.__file__).parent
    stubs = {name: {node.name: node for node in ast.parse((package / f'{name}.pyi').read_text()).body
                    if isinstance(node, (ast.FunctionDef, ast.ClassDef)) and not node.name.startswith('_')}
             for name in ('__init__', '_core')}
    for name, stub in stubs['__init__'].items():
        keywords = {argument.arg for argument in stub.args.kwonlyargs} - {'progress'}
        table = _core.options[name.removesuffix('_polygon')]
        assert keywords == set(table) - {'vertices'}, name
        assert all(key in getattr(coopguard, name).__doc__ for key in table)
    assert set(stubs['_core']) == {name for name in dir(_core) if name[0] != '_'} - {'version', 'options'}
    for name, stub in stubs['_core'].items():
        if isinstance(stub, ast.ClassDef):
            assert {one.name for one in stub.body} == {one for one in dir(getattr(_core, name)) if one[0] != '_'}
        else:
            assert len(stub.args.args) == getattr(_core, name).__doc__.count('arg'), name


def test_the_example_plots(tmp_path):
    pytest.importorskip('matplotlib')
    printed = subprocess.check_output([sys.executable, ROOT / 'runs/example/compare.py', PLAN, tmp_path / 'p.svg'])
    assert b'delaunay: 26 guards, 369 rounds' in printed
    assert (tmp_path / 'p.svg').read_text().count('<path') > 20
