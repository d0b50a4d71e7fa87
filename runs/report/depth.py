"""The counts of several algorithms on shared axes, against the polygon's depth D and against n."""

from typing import Callable

from matplotlib.axes import Axes

from fit import fit
from growth import distinct
from page import Page, label, panels
from table import Run, grouped

Measure = Callable[[Run], float]

MEASURES: dict[str, Measure] = {'rounds': lambda run: run.counts['rounds'],
                                'broadcasts': lambda run: run.counts['broadcasts'],
                                'distance': lambda run: run.distance}
VARIABLES: dict[str, Measure] = {'D': lambda run: run.depth or 0, 'n': lambda run: run.vertices}


def comparisons(runs: list[Run]) -> dict[tuple[str, str], list[Run]]:
    """By their title and their variable: D where only the rooms vary, and otherwise n."""
    groups = grouped(runs, lambda run: (f'{run.series}, n = {run.vertices:,}', 'D') if run.rooms else (run.series, 'n'))
    return {key: group for key, group in groups.items() if len(set(map(VARIABLES[key[1]], group))) > 1}


def plot(axes: Axes, runs: list[Run], x: Measure, y: Measure, colours: dict[str, str]) -> None:
    for algorithm, members in grouped(runs, lambda run: run.algorithm).items():
        axes.plot([x(run) for run in members], [y(run) for run in members], '.', color=colours[algorithm],
                  label=label(algorithm))
    axes.set(xscale='log', yscale='log')
    axes.legend(frameon=False)


def table_row(title: str, variable: str, runs: list[Run]) -> list[str]:
    xs = [VARIABLES[variable](run) for run in runs]
    depths = [run.depth or 1 for run in runs]
    most = max(run.counts['rounds'] / depth for run, depth in zip(runs, depths))
    return [title, runs[0].algorithm, f'{min(depths):,} to {max(depths):,}', f'{most:,.0f}', variable,
            *(str(fit(xs, [measure(run) for run in runs]) or '') for measure in MEASURES.values())]


def report(page: Page, all_runs: list[Run]) -> None:
    runs = [run for run in distinct(all_runs) if run.depth]
    if not (groups := comparisons(runs)):
        return
    page.heading('Counts against the depth')
    page.paragraph('D is the most hops along lines of sight from the first vertex to another. '
                   'The last three columns are exponents.')
    page.table(['polygons', 'algorithm', 'D', 'rounds / D, at most', 'against', *MEASURES],
               [table_row(title, variable, members) for (title, variable), group in groups.items()
                for members in grouped(group, lambda run: run.algorithm).values()])

    colours = {name: f'C{i % 10}' for i, name in enumerate(grouped(runs, lambda run: run.algorithm))}
    figure, grid = panels(len(groups) * len(MEASURES), len(MEASURES))
    for axes, ((title, variable), name) in zip(grid, [(key, name) for key in groups for name in MEASURES]):
        plot(axes, groups[title, variable], VARIABLES[variable], MEASURES[name], colours)
        axes.set(xlabel=variable, ylabel=name, title=label(title))
    page.figure('depth', figure)
