"""The time of the rounds against the number of ranks."""

import dataclasses
import statistics

from matplotlib.axes import Axes

from page import Page, label, panels
from table import PARTS, Run, grouped


@dataclasses.dataclass
class Point:
    """The runs of one series on one number of ranks, by their medians."""
    runs: list[Run]

    @property
    def ranks(self) -> str:
        return f'{self.runs[0].ranks}' + ('†' if self.runs[0].ranks > self.runs[0].cores else '')

    @property
    def total(self) -> float:
        return statistics.median(sum(run.seconds.values()) for run in self.runs)

    def part(self, part: str) -> float:
        return statistics.median(run.seconds[part] for run in self.runs)

    def in_agents(self, phase: str) -> float:
        return statistics.median(run.agents_seconds.get(phase, 0) for run in self.runs)


Series = dict[str, list[Point]]


def series_of(groups: dict[str, list[Run]]) -> Series:
    """Those that were run on several numbers of ranks."""
    series = {name: [Point(runs) for _, runs in sorted(grouped(group, lambda run: run.ranks).items())]
              for name, group in groups.items()}
    return {name: points for name, points in series.items() if len(points) > 1}


def ratio(first: float, second: float) -> str:
    return f'{first / second:.2f}' if second > 0 else ''


def plot(axes: Axes, name: str, points: list[Point], weak: bool) -> None:
    places = range(len(points))
    below = [0.0] * len(points)
    for part in PARTS:
        heights = [point.part(part) for point in points]
        axes.bar(places, heights, bottom=below, label=part)
        below = [sum(pair) for pair in zip(below, heights)]
    first = points[0]
    ideal = [first.total * (1 if weak else first.runs[0].hosts / point.runs[0].hosts) for point in points]
    axes.plot(places, ideal, '--', marker='_', color='black', linewidth=1, label='ideal')
    axes.set_xticks(places, [point.ranks for point in points])
    axes.set(xlabel='ranks', ylabel='seconds')
    axes.set_title(label(name), fontsize=9)
    axes.legend(frameon=False)


def report_times(page: Page, series: Series, weak: bool) -> None:
    page.heading('Weak scaling' if weak else 'Strong scaling')
    page.paragraph('Seconds in the rounds, as medians of the runs. "Agents" is the slowest rank of each round. '
                   '† marks more ranks than the sweep\'s machine had cores, so that they took turns unless '
                   'the launcher used other machines.')
    page.table(['series', 'ranks', 'runs', 'seconds', *PARTS, 'efficiency' if weak else 'speed-up'],
               [[name, point.ranks, str(len(point.runs)), f'{point.total:.3f}',
                 *(f'{point.part(part):.3f}' for part in PARTS), ratio(points[0].total, point.total)]
                for name, points in series.items() for point in points])
    figure, grid = panels(len(series), 3)
    for axes, (name, points) in zip(grid, series.items()):
        plot(axes, name, points, weak)
    page.figure('weak-scaling' if weak else 'strong-scaling', figure)


def report_phases(page: Page, series: Series) -> None:
    page.heading('What more ranks do for each phase')
    page.paragraph('Seconds of the slowest rank in stepping agents, on the fewest and on the most ranks.')
    page.table(['series', 'phase', 'ranks', 'seconds', 'ranks', 'seconds', 'gain'],
               [[name, phase, few.ranks, f'{few.in_agents(phase):.4f}', many.ranks, f'{many.in_agents(phase):.4f}',
                 ratio(few.in_agents(phase), many.in_agents(phase))]
                for name, (few, *_, many) in series.items() for phase in few.runs[0].agents_seconds])


def report(page: Page, runs: list[Run]) -> None:
    def name(run: Run) -> str:
        polygon = run.polygon if run.series == 'files' else run.series
        size = f'{run.vertices // run.hosts:,} a host' if run.weak else f'{run.vertices:,}'
        return f'{run.algorithm}, {polygon}, n = {size}'

    if strong := series_of(grouped((run for run in runs if not run.weak), name)):
        report_times(page, strong, weak=False)
        report_phases(page, strong)
    if weak := series_of(grouped((run for run in runs if run.weak), name)):
        report_times(page, weak, weak=True)
