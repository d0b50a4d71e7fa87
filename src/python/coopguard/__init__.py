"""Connected guards for polygons with holes, placed by a solver or by agents with no map.

    polygon = coopguard.read_polygon('plan.wkt')
    few = coopguard.solve(polygon, fewest=True)
    ran = coopguard.run(polygon, algorithm='waves')
    coopguard.verify(polygon, few.guards).verified

Each flag of the commands is a keyword, with _ for -. Points come back exactly, as pairs of Fractions, and `xy` has
them as floats.
"""

from . import _core
from ._calls import look, run, solve, verify
from ._errors import InputError, Notice, RunFailure
from ._polygon import Polygon, generate, read_polygon
from ._results import Look, Result, Verdict
from ._sweep import read_table, sweep

__all__ = ['InputError', 'Look', 'Notice', 'Polygon', 'Result', 'RunFailure', 'Verdict', 'generate', 'look',
           'read_polygon', 'read_table', 'run', 'solve', 'sweep', 'verify']
__version__ = _core.version

# Pickles then name a class by where it is public.
for _name in __all__:
    globals()[_name].__module__ = __name__
