"""Polygons from files, one by one. They are no family, so nothing is fitted to them."""

from collections import Counter
from pathlib import PurePath
from typing import Callable

from page import Page, label, panels
from table import Run, grouped

MEASURES: dict[str, Callable[[Run], int]] = {'guards': lambda run: run.guards,
                                             'rounds': lambda run: run.counts['rounds'],
                                             'broadcasts': lambda run: run.counts['broadcasts']}


def short_names(paths: set[str]) -> dict[str, str]:
    """Each file's name, with its folders only if another has that name."""
    uses = Counter(PurePath(path).name for path in paths)
    names = {path: PurePath(path).name if uses[PurePath(path).name] == 1 else path for path in paths}
    return {path: name if len(name) <= 40 else '…' + name[-39:] for path, name in names.items()}


def report(page: Page, runs: list[Run], colours: dict[str, str]) -> None:
    runs = sorted(runs, key=lambda run: (run.vertices, run.polygon))
    page.heading('Files')
    page.table(['file', 'n', 'algorithm', 'seed', *MEASURES, 'bound on guards', 'verified'],
               [[run.polygon, f'{run.vertices:,}', run.algorithm, run.instance[1],
                 *(f'{measure(run):,}' for measure in MEASURES.values()), f'{run.guard_bound:,}',
                 'yes' if run.verified else 'NO'] for run in runs])

    rows = list(grouped(runs, lambda run: (run.polygon, run.vertices)))
    figure, grid = panels(len(MEASURES), len(MEASURES), height=min(1.3 + 0.35 * len(rows), 200))
    algorithms = grouped(runs, lambda run: run.algorithm)
    for axes, (name, measure) in zip(grid, MEASURES.items()):
        for i, (algorithm, members) in enumerate(algorithms.items()):
            # Equal counts would hide each other.
            shift = 0.6 * ((i + 0.5) / len(algorithms) - 0.5)
            axes.plot([measure(run) for run in members],
                      [rows.index((run.polygon, run.vertices)) + shift for run in members],
                      'o', markersize=4, color=colours[algorithm], label=label(algorithm))
        axes.set(xscale='log', title=name, yticks=range(len(rows)), yticklabels=[], ylim=(len(rows) - 0.5, -0.5))
        axes.grid(axis='y', linewidth=0.3)
    names = short_names({polygon for polygon, _ in rows})
    grid[0].set_yticklabels([label(f'{names[polygon]} (n = {vertices:,})') for polygon, vertices in rows])
    grid[-1].legend(frameon=False, loc='center left', bbox_to_anchor=(1, 0.5))
    page.figure('files', figure)
