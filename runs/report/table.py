"""Reads a sweep's table, also after a spreadsheet has saved it."""

import codecs
import collections
import csv
import dataclasses
import io
import math
import pathlib
from typing import Callable, Iterable, TypeVar

FILES = 'files'
PARTS = ('coordinator', 'agents', 'communication')
ADVERSARY_KEYS = ('scheduler', 'non_rigid', 'crashes', 'crash', 'frames', 'starts', 'schedule', 'adversary_seed')
SOLVE_COLUMNS = ('options_asked', 'polygon', 'seed', 'vertices', 'guards', 'lower_bound', 'coverage', 'status',
                 'seconds_total')
SETTING = ('program_version', 'commit', 'build', 'mpi', 'cpu', 'cores')

Item = TypeVar('Item')
Key = TypeVar('Key')
Cells = dict[str, str]

# Each turns a row of one version into one of the next; the first is from version 1.
MIGRATIONS: list[Callable[[Cells], Cells]] = []


class BadTable(Exception):
    pass


@dataclasses.dataclass(frozen=True)
class Run:
    """A case that finished."""
    algorithm: str
    source: str
    series: str  # The family and its holes, or FILES.
    polygon: str
    instance: tuple[str, str]  # The same for runs that differ only in their ranks.
    weak: bool
    verified: bool
    vertices: int
    agents: int
    ranks: int
    threads: int
    cores: int
    guards: int
    guard_bound: int
    counts: dict[str, int]  # Of rounds, broadcasts and peak_state_bits,
    bounds: dict[str, str]  # and what the theorem says of each.
    distance: float
    depth: int | None  # If it was measured.
    rooms: str  # As asked for, if they were.
    seconds: dict[str, float]  # By PARTS.
    overlap: float  # Of those parts.
    serial: float | None  # What no more threads could shorten, if it was measured.
    agents_seconds: dict[str, float]  # By phase.

    @property
    def hosts(self) -> int:
        return max(self.ranks - 1, 1)


@dataclasses.dataclass(frozen=True)
class Attempt:
    """A case, however it ended."""
    algorithm: str  # With the options that are not the adversary's.
    adversary: dict[str, str]
    group: str
    polygon: str
    status: str
    message: str
    vertices: int | None
    epochs: int | None
    crashed: int


@dataclasses.dataclass
class Table:
    attempts: list[Attempt]
    runs: list[Run]  # Those with no adversary.
    solves: list[list[str]]  # By SOLVE_COLUMNS.
    left_out: list[list[str]]
    settings: collections.Counter[tuple[str, ...]]


def grouped(items: Iterable[Item], key: Callable[[Item], Key]) -> dict[Key, list[Item]]:
    groups: dict[Key, list[Item]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups


class Row:
    def __init__(self, line: int, cells: Cells) -> None:
        self.line = line
        self.cells = cells

    def text(self, column: str) -> str:
        if column not in self.cells:
            raise BadTable(f'line {self.line}: there is no column "{column}"')
        text = self.cells[column]
        return text[1:] if text.startswith(("'=", "'+", "'-", "'@")) else text

    def refuse(self, column: str, expected: str) -> BadTable:
        return BadTable(f'line {self.line}: {column}: expected {expected}, found {self.text(column)!r}')

    def number(self, column: str) -> float:
        try:
            value = float(self.text(column))
        except ValueError:
            value = math.nan
        if not 0 <= value < math.inf:
            raise self.refuse(column, 'a number such as 1234.5')
        return value

    def count(self, column: str, least: int = 0) -> int:
        if not self.text(column).isdecimal() or int(self.text(column)) < least:
            raise self.refuse(column, f'a whole number of at least {least}, in digits alone')
        return int(self.text(column))

    def truth(self, column: str) -> bool:
        if self.text(column).lower() not in ('true', 'false'):
            raise self.refuse(column, 'true or false')
        return self.text(column).lower() == 'true'

    def upgrade(self) -> None:
        version, newest = self.count('table_version'), len(MIGRATIONS) + 1
        if not 1 <= version <= newest:
            raise self.refuse('table_version', '1' if newest == 1 else f'1 to {newest}')
        for migrate in MIGRATIONS[version - 1:]:
            self.cells = migrate(self.cells)

    def count_if_any(self, column: str) -> int | None:
        return self.count(column) if self.cells.get(column) else None

    def attempt(self) -> Attempt:
        options = dict(word.partition('=')[::2] for word in self.cells.get('options_asked', '').split())
        others = [f'{key}={value}' for key, value in options.items() if key not in ADVERSARY_KEYS]
        return Attempt(
            algorithm=' '.join([self.text('algorithm'), *others]),
            adversary={key: value for key, value in options.items() if key in ADVERSARY_KEYS[:-1]},
            group=self.text('group'), polygon=self.text('polygon'), status=self.text('status').lower(),
            message=self.text('message'), vertices=self.count_if_any('vertices'), epochs=self.count_if_any('epochs'),
            crashed=self.count_if_any('crashed') or 0)

    def run(self) -> Run:
        holes = self.text('holes_asked')
        family = self.text('polygon') + (f', {holes} holes' if holes else '')
        phases = {column.removeprefix('phase_').removesuffix('_seconds_agents'): self.number(column)
                  for column, text in self.cells.items()
                  if text and column.startswith('phase_') and column.endswith('_seconds_agents')}
        return Run(
            algorithm=f"{self.text('algorithm')} {self.cells.get('options_asked', '')}".strip(),
            source=self.text('source'),
            series=family if self.truth('generated') else FILES, polygon=self.text('polygon'),
            instance=(self.text('polygon_checksum'), self.text('seed')),
            weak=self.truth('weak'), verified=self.truth('verified'),
            vertices=self.count('vertices', 3), agents=self.count('agents', 1), ranks=self.count('ranks', 1),
            threads=self.count('threads', 1) if self.cells.get('threads') else 1,
            cores=self.count('cores'), guards=self.count('guards'), guard_bound=self.count('guard_bound', 1),
            counts={name: self.count(name) for name in ('rounds', 'broadcasts', 'peak_state_bits')},
            bounds={'rounds': self.text('round_bound'), 'broadcasts': self.text('broadcast_bound'),
                    'peak_state_bits': self.text('memory_bound')},
            distance=self.number('distance'), depth=self.count('depth', 1) if self.cells.get('depth') else None,
            rooms=self.cells.get('rooms_asked', ''),
            seconds={part: self.number('seconds_' + part) for part in PARTS}, agents_seconds=phases,
            overlap=self.number('seconds_overlap') if self.cells.get('seconds_overlap') else 0,
            serial=self.number('seconds_serial') + self.number('seconds_serial_agents')
            if self.cells.get('seconds_serial') else None)


def rows_in(data: bytes) -> list[Row]:
    is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = data.decode('utf-16' if is_utf16 else 'utf-8-sig')
    except UnicodeDecodeError as error:
        line = data.count(b'\n', 0, error.start) + 1
        raise BadTable(f'line {line}: this is not UTF-8; save the table as "CSV UTF-8"') from None
    for delimiter in ',;\t':
        reader = csv.reader(io.StringIO(text, newline=''), delimiter=delimiter, skipinitialspace=True)
        stripped = ([cell.strip() for cell in cells] for cells in reader)
        try:
            for cells in stripped:
                header = [cell.lower() for cell in cells]
                if 'table_version' in header:
                    return [Row(reader.line_num, dict(zip(header, cells))) for cells in stripped if any(cells)]
        except csv.Error as error:
            raise BadTable(f'line {reader.line_num}: {error}') from None
    raise BadTable('this is no table of coopguard sweep: it has no column "table_version"')


def read_table(path: pathlib.Path) -> Table:
    table = Table([], [], [], [], collections.Counter())
    for row in rows_in(path.read_bytes()):
        row.upgrade()
        table.settings[tuple(row.text(column) for column in SETTING)] += 1
        status = row.text('status').lower()
        if status not in ('ok', 'unverified', 'stopped', 'failed', 'timeout'):
            raise row.refuse('status', 'ok, unverified, stopped, failed or timeout')
        has_finished = status in ('ok', 'unverified')
        is_a_solve = has_finished and row.text('algorithm') == 'solve' and not row.text('rounds')
        run = row.run() if has_finished and not is_a_solve else None
        table.attempts.append(row.attempt())
        if table.attempts[-1].adversary:
            continue
        if is_a_solve:
            table.solves.append([row.cells.get(column, '') for column in SOLVE_COLUMNS])
        elif run:
            table.runs.append(run)
        else:
            table.left_out.append([row.text(column) for column in ('case', 'status', 'message')])
    if not table.runs and not table.solves and not any(attempt.adversary for attempt in table.attempts):
        raise BadTable('no case in it has finished')
    return table
