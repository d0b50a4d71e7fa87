"""The model's counts against n, beside what the theorems promise."""

import itertools
import statistics

from matplotlib.axes import Axes

import files
from fit import bound_function, fit
from page import Page, label, panels
from table import FILES, Run, grouped

COUNTS = {'rounds': 'rounds', 'broadcasts': 'broadcasts', 'peak_state_bits': 'bits of an agent'}


def distinct(runs: list[Run]) -> list[Run]:
    """Repeats and other ranks add nothing to the counts, but for spare agents, so take the smallest fleet."""
    groups = grouped(runs, lambda run: (run.algorithm, run.series, run.instance))
    return [min(group, key=lambda run: run.agents) for group in groups.values()]


def bound_of(runs: list[Run], count: str) -> list[float] | None:
    """For each run, without its constant. Nothing if the bound cannot be read, or needs a depth that is unknown."""
    bound = runs[0].bounds[count]
    function = bound_function(bound)
    if not function or ('D' in bound and not all(run.depth for run in runs)):
        return None
    return [function(run.vertices, run.depth or 1) for run in runs]


def exponents(runs: list[Run], count: str) -> list[str]:
    """The bound with the exponent that it has over the same sizes, and the measured one."""
    sizes = [run.vertices for run in runs]
    bound = runs[0].bounds[count]
    values = bound_of(runs, count)
    promised = fit(sizes, values) if values else None
    measured = fit(sizes, [run.counts[count] for run in runs])
    return [bound + (f': {promised.exponent:.2f}' if promised else ''), str(measured or '')]


def table_row(runs: list[Run]) -> list[str]:
    sizes = sorted(run.vertices for run in runs)
    return [f'{runs[0].algorithm} ({runs[0].source})', runs[0].series, f'{sizes[0]:,} to {sizes[-1]:,}',
            *(cell for count in COUNTS for cell in exponents(runs, count)),
            f'{max(run.guards / run.guard_bound for run in runs):.2f}',
            f'{sum(run.verified for run in runs)} of {len(runs)}']


def plot_count(axes: Axes, runs: list[Run], count: str, colours: dict[str, str]) -> None:
    for algorithm, members in grouped(runs, lambda run: run.algorithm).items():
        sizes, values = [run.vertices for run in members], [run.counts[count] for run in members]
        law = fit(sizes, values)
        axes.plot(sizes, values, '.', color=colours[algorithm],
                  label=label(algorithm) + (f' ∝ $n^{{{law.exponent:.2f}}}$' if law else ''))
        if law:
            ends = [min(sizes), max(sizes)]
            axes.plot(ends, [law(n) for n in ends], color=colours[algorithm], linewidth=0.8)
    axes.set(xscale='log', yscale='log', xlabel='vertices n', title=label(f'{runs[0].series}: {COUNTS[count]}'))
    axes.legend(frameon=False, loc='upper left', bbox_to_anchor=(0, -0.22), ncols=2, columnspacing=0.5,
                handletextpad=0)


def plot_guards(axes: Axes, runs: list[Run], colours: dict[str, str]) -> None:
    for algorithm, members in grouped(runs, lambda run: run.algorithm).items():
        by_size = grouped(sorted(members, key=lambda run: run.vertices), lambda run: run.vertices)
        axes.plot(list(by_size), [statistics.mean(run.guards / n for run in same) for n, same in by_size.items()],
                  '.-', linewidth=0.8, color=colours[algorithm], label=label(algorithm))
    axes.set(xscale='log', xlabel='vertices n', ylabel='guards / n', title=label(runs[0].series))


def report_families(page: Page, runs: list[Run], colours: dict[str, str]) -> None:
    page.heading('Counts against their bounds')
    page.paragraph('A count that grows as n to the power e has the exponent e. Each is fitted by least squares on '
                   'log-log axes, and has its standard error. After a bound stands the exponent that it has itself '
                   'over the same sizes. The guards are the most of any run.')
    page.table(['algorithm', 'polygons', 'n', *(cell for name in COUNTS.values() for cell in (name, 'measured')),
                'guards / bound', 'verified'],
               [table_row(series) for group in grouped(runs, lambda run: run.algorithm).values()
                for series in grouped(group, lambda run: run.series).values()])

    families = list(grouped(runs, lambda run: run.series).values())
    figure, grid = panels(len(families) * len(COUNTS), len(COUNTS), height=3.6)
    for i, (axes, (family, count)) in enumerate(zip(grid, itertools.product(families, COUNTS))):
        if i >= len(COUNTS):
            axes.sharey(grid[i % len(COUNTS)])
        plot_count(axes, family, count, colours)
    page.figure('growth', figure)

    figure, grid = panels(len(families), 3)
    for axes, family in zip(grid, families):
        if axes is not grid[0]:
            axes.sharey(grid[0])
        plot_guards(axes, family, colours)
    grid[-1].legend(frameon=False, loc='center left', bbox_to_anchor=(1, 0.5))
    page.figure('guards', figure)


def report(page: Page, all_runs: list[Run]) -> None:
    runs = [run for run in distinct(all_runs) if not run.rooms] or distinct(all_runs)
    colours = {algorithm: f'C{i % 10}' for i, algorithm in enumerate(grouped(runs, lambda run: run.algorithm))}
    if generated := [run for run in runs if run.series != FILES]:
        report_families(page, generated, colours)
    if from_files := [run for run in runs if run.series == FILES]:
        files.report(page, from_files, colours)
