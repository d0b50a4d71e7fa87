"""Experiments. Each case is a process of the program that was installed with this package."""

import csv
import json
import os
import pathlib
import signal
import subprocess
import tempfile
from typing import Any

from ._errors import InputError
from ._listener import warn

# These may look like numbers.
TEXTS = {'case', 'group', 'polygon', 'message', 'digest', 'commit', 'program_version', 'polygon_checksum'}


def program() -> pathlib.Path:
    """It is within a wheel's package, in the bin of a prefix, or in the folder of a build."""
    for folder in pathlib.Path(__file__).resolve().parents:
        for path in (folder / 'bin' / 'coopguard', folder / 'coopguard'):
            if path.is_file():
                return path
    raise FileNotFoundError('the program coopguard is not installed with this package')


def cell_of(column: str, text: str) -> Any:
    if text.startswith(("'=", "'+", "'-", "'@")):
        return text[1:]
    try:
        return text or None if column in TEXTS or not text else json.loads(text)
    except ValueError:
        return text


def read_table(path: str | os.PathLike[str]) -> list[dict[str, Any]]:
    """The rows of a sweep's results.csv, with numbers and truth values as such. pandas.DataFrame() takes them."""
    with open(path, encoding='utf-8-sig', newline='') as file:
        reader = csv.DictReader(file, restval='')
        if 'table_version' not in (reader.fieldnames or []):
            raise InputError(f'{os.fspath(path)}: this is no table of a sweep: it has no column "table_version"')
        return [{column: cell_of(column, text) for column, text in row.items() if column} for row in reader]


def sweep(experiment: str | os.PathLike[str], out: str | os.PathLike[str], **options: Any) -> list[dict[str, Any]]:
    """Runs the cases of an experiment file that the folder `out` lacks, and returns the table as read_table() does.

    The options are those of the command: jobs, shard, retry and launcher.
    """
    flags = [f'--{key.replace("_", "-")}' + ('' if value is True else f'={value}')
             for key, value in options.items() if value is not None and value is not False]
    with tempfile.TemporaryDirectory() as folder:
        error = pathlib.Path(folder) / 'error'
        command = [str(program()), 'sweep', os.path.abspath(experiment), f'--out={os.fspath(out)}',
                   f'--error-file={error}', *flags]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, errors='replace') as child:
            try:
                said = child.communicate()[1]
            except KeyboardInterrupt:
                child.send_signal(signal.SIGTERM)  # It then ends its cases, and keeps those that are done.
                child.communicate()
                raise
        if child.returncode not in (0, 1, 3):
            raise InputError(error.read_text(errors='replace').strip() if error.exists() else said.strip())
    rows = read_table(pathlib.Path(out) / 'results.csv')
    if failed := sum(row['status'] != 'ok' for row in rows):
        warn(f'{failed} of {len(rows)} cases are not ok; see their status and message')
    return rows
