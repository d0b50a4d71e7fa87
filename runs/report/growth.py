"""The model's counts against n, beside what the theorems promise."""

from matplotlib.axes import Axes

from fit import bound_function, fit
from page import Page, label, panels
from table import Run, grouped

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
    for series, members in grouped(runs, lambda run: run.series).items():
        sizes, values = [run.vertices for run in members], [run.counts[count] for run in members]
        law = fit(sizes, values)
        axes.plot(sizes, values, '.', color=colours[series],
                  label=label(series + (f': {law.exponent:.2f}' if law else '')))
        if law:
            ends = [min(sizes), max(sizes)]
            axes.plot(ends, [law(n) for n in ends], color=colours[series], linewidth=0.8)

    # A bound has no constant, so it is drawn from the highest point of the smallest size.
    first = min(runs, key=lambda run: (run.vertices, -run.counts[count]))
    # One that has D differs from polygon to polygon.
    if 'D' not in first.bounds[count] and (function := bound_function(first.bounds[count])):
        sizes = sorted({run.vertices for run in runs})
        axes.plot(sizes, [first.counts[count] * function(n) / function(first.vertices) for n in sizes], '--',
                  color='grey', linewidth=1, label=label(first.bounds[count]))
    axes.set(xscale='log', yscale='log', xlabel='vertices', title=label(f'{first.algorithm}: {COUNTS[count]}'))
    axes.legend(frameon=False)


def plot_guards(axes: Axes, runs: list[Run], colours: dict[str, str]) -> None:
    for series, members in grouped(runs, lambda run: run.series).items():
        axes.plot([run.vertices for run in members], [run.guards / run.guard_bound for run in members], '.',
                  color=colours[series], label=label(series))
    axes.axhline(1, linestyle='--', color='grey', linewidth=1)
    axes.set(xscale='log', xlabel='vertices', ylabel='guards / bound', title=label(runs[0].algorithm))
    axes.set_ylim(0, 1.08 * max(1, *(run.guards / run.guard_bound for run in runs)))
    axes.legend(frameon=False, loc='lower right')


def report(page: Page, all_runs: list[Run]) -> None:
    runs = [run for run in distinct(all_runs) if not run.rooms] or distinct(all_runs)
    algorithms = list(grouped(runs, lambda run: run.algorithm).values())
    colours = {series: f'C{i % 10}' for i, series in enumerate(grouped(runs, lambda run: run.series))}

    page.heading('Counts against their bounds')
    page.paragraph('Each exponent is a least-squares slope against n on log-log axes, with its standard error. '
                   'After a bound stands its own slope over the same sizes. The guards are the most of any run.')
    page.table(['algorithm', 'polygons', 'n', *(cell for name in COUNTS.values() for cell in (name, 'measured')),
                'guards / bound', 'verified'],
               [table_row(series) for group in algorithms
                for series in grouped(group, lambda run: run.series).values()])

    figure, grid = panels(len(algorithms) * len(COUNTS), len(COUNTS))
    for axes, (group, count) in zip(grid, [(group, count) for group in algorithms for count in COUNTS]):
        plot_count(axes, group, count, colours)
    page.figure('growth', figure)

    figure, grid = panels(len(algorithms), 3)
    for axes, group in zip(grid, algorithms):
        plot_guards(axes, group, colours)
    page.figure('guards', figure)
