"""The time of the rounds against the numbers of ranks and threads."""

import dataclasses
import statistics

from matplotlib.axes import Axes

from page import Page, label, panels
from table import PARTS, Run, grouped


@dataclasses.dataclass
class Point:
    """The runs of one series on one number of ranks and threads, by their medians."""
    runs: list[Run]

    @property
    def ranks(self) -> str:
        run = self.runs[0]
        threads = f'×{run.threads}' if run.threads > 1 else ''
        return f'{run.ranks}{threads}' + ('†' if run.ranks * run.threads > run.cores else '')

    @property
    def workers(self) -> int:
        return self.runs[0].hosts * self.runs[0].threads

    @property
    def serial_share(self) -> str:
        serial = [run.serial for run in self.runs if run.serial is not None]
        return f'{statistics.median(serial) / self.total:.0%}' if serial and self.total > 0 else ''

    @property
    def total(self) -> float:
        return statistics.median(sum(run.seconds.values()) - run.overlap for run in self.runs)

    def part(self, part: str) -> float:
        return statistics.median(run.seconds[part] for run in self.runs)

    def in_agents(self, phase: str) -> float:
        return statistics.median(run.agents_seconds.get(phase, 0) for run in self.runs)


Series = dict[str, list[Point]]


def series_of(groups: dict[str, list[Run]]) -> Series:
    """Those that were run on several numbers of ranks or threads."""
    series = {name: [Point(runs) for _, runs in sorted(grouped(group, lambda run: (run.ranks, run.threads)).items())]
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
    ideal = [first.total * (1 if weak else first.workers / point.workers) for point in points]
    axes.plot(places, ideal, '--', marker='_', color='black', linewidth=1, label='ideal')
    axes.set_xticks(places, [point.ranks for point in points])
    axes.plot(places, [point.total for point in points], '.', color='black', label='wall time')
    axes.set(xlabel='ranks × threads', ylabel='seconds')
    axes.set_title(label(name), fontsize=9)
    axes.legend(frameon=False)


def report_times(page: Page, series: Series, weak: bool) -> None:
    page.heading('Weak scaling' if weak else 'Strong scaling')
    page.paragraph('Seconds in the rounds, as medians of the runs. "Agents" is the slowest rank of each round. '
                   'Where they overlap with the coordinator, the parts add up to more than the whole. "Serial" is '
                   'the share that no more threads could shorten. 2×4 is 2 ranks of 4 threads. '
                   '† marks more threads than the sweep\'s machine had cores, so that they took turns unless '
                   'the launcher used other machines.')
    page.table(['series', 'ranks', 'runs', 'seconds', *PARTS, 'efficiency' if weak else 'speed-up', 'serial'],
               [[name, point.ranks, str(len(point.runs)), f'{point.total:.3f}',
                 *(f'{point.part(part):.3f}' for part in PARTS), ratio(points[0].total, point.total),
                 point.serial_share]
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
