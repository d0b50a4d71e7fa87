"""How often each algorithm succeeds against each adversary, how it fails, and the epochs that it takes."""

import collections
import re
import statistics
from typing import Callable

from fit import fit
from page import Page, label, panels
from table import Attempt, grouped

VARIABLES: dict[str, Callable[[Attempt], int]] = {'vertices n': lambda attempt: attempt.vertices or 0,
                                                  'crashes': lambda attempt: attempt.crashed}
FAILURES = {r'broke rule \d+ \((.*?)\)': r'broke the rule of \1', 'no progress': 'got stuck',
            'no end in sight': 'did not end', 'the algorithm failed': 'gave up'}


def adversary_of(attempt: Attempt) -> str:
    return attempt.group or ' '.join(f'{key}={value}' for key, value in attempt.adversary.items()) or 'none'


def failure_of(attempt: Attempt) -> str:
    for pattern, name in FAILURES.items():
        if match := re.search(pattern, attempt.message):
            return match.expand(name)
    return {'unverified': 'ended as no guards', 'timeout': 'timed out'}.get(attempt.status, attempt.status)


def rate(attempts: list[Attempt]) -> str:
    return f'{sum(attempt.status == "ok" for attempt in attempts)} of {len(attempts)}' if attempts else ''


def report_rates(page: Page, attempts: list[Attempt]) -> None:
    page.heading('Success rates')
    page.paragraph('A run succeeds if it ends with verified guards.')
    algorithms = grouped(attempts, lambda attempt: attempt.algorithm)
    page.table(['group, or adversary', *algorithms],
               [[name, *(rate([one for one in members if one.algorithm == algorithm]) for algorithm in algorithms)]
                for name, members in grouped(attempts, adversary_of).items()])
    failed = [attempt for attempt in attempts if attempt.status != 'ok']
    if failed:
        page.table(['algorithm', 'how its other runs ended'],
                   [[algorithm, '; '.join(f'{how}: {count}' for how, count in
                                          collections.Counter(map(failure_of, members)).most_common())]
                    for algorithm, members in grouped(failed, lambda attempt: attempt.algorithm).items()])


def report_epochs(page: Page, attempts: list[Attempt]) -> None:
    verified = [attempt for attempt in attempts if attempt.adversary and attempt.status == 'ok' and attempt.epochs]
    series = grouped(verified, lambda attempt: (adversary_of(attempt), f'{attempt.algorithm} on {attempt.polygon}'))
    varied = {name: {key: members for key, members in series.items() if len(set(map(variable, members))) > 1}
              for name, variable in VARIABLES.items()}
    if not (varied := {name: lines for name, lines in varied.items() if lines}):
        return
    page.heading('Epochs under an adversary')
    figure, grid = panels(len(varied), len(varied), height=3.2)
    rows = []
    for axes, (name, lines) in zip(grid, varied.items()):
        for (adversary, title), members in lines.items():
            by_value = grouped(sorted(members, key=VARIABLES[name]), VARIABLES[name])
            means = [statistics.mean(attempt.epochs or 0 for attempt in same) for same in by_value.values()]
            axes.plot(list(by_value), means, '.-', linewidth=0.8, label=label(title))
            law = fit([VARIABLES[name](one) for one in members], [one.epochs or 0 for one in members]) \
                if name != 'crashes' else None
            rows.append([title, adversary, name, f'{min(by_value):,} to {max(by_value):,}',
                         f'{means[0]:,.0f} to {means[-1]:,.0f}', str(law or '')])
        axes.set(xlabel=name, ylabel='epochs', **({} if name == 'crashes' else {'xscale': 'log', 'yscale': 'log'}))
        axes.legend(frameon=False)
    page.table(['algorithm', 'adversary', 'against', 'range', 'mean epochs', 'exponent'], rows)
    page.figure('epochs', figure)


def report(page: Page, attempts: list[Attempt]) -> None:
    if any(attempt.adversary or attempt.status != 'ok' for attempt in attempts):
        report_rates(page, attempts)
    report_epochs(page, attempts)
