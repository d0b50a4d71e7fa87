"""From a plan to guards to a plot, with two algorithms beside the solver.

    python3 compare.py PLAN PICTURE
"""

import sys

import coopguard
from matplotlib.figure import Figure

polygon = coopguard.read_polygon(sys.argv[1])
results = [coopguard.solve(polygon, fewest=True),
           coopguard.run(polygon, algorithm='delaunay'),
           coopguard.run(polygon, algorithm='waves')]

figure = Figure(figsize=(12, 3), layout='constrained')
for axes, result in zip(figure.subplots(1, 3), results):
    for ring in polygon.xy:
        axes.plot(*zip(*ring), color='black', linewidth=1)
    axes.fill(*zip(*coopguard.look(polygon, result.guards[0]).xy), color='khaki')
    axes.plot(*zip(*result.xy), 'o')
    title = f'{result.algorithm}: {len(result.guards)} guards, {result.rounds or "no"} rounds'
    axes.set(title=title, aspect='equal')
    print(title)
figure.savefig(sys.argv[2])
