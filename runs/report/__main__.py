"""Plots and tables from the table of `coopguard sweep`."""

import argparse
import pathlib
import sys

import depth
import growth
import scaling
import success
from page import Page
from table import SOLVE_COLUMNS, BadTable, Table, read_table


def describe(page: Page, table: Table) -> None:
    if table.solves:
        page.heading('The guards of solve')
        page.table([column.replace('_', ' ') for column in SOLVE_COLUMNS], table.solves)
    page.heading('Provenance')
    page.table(['program', 'commit', 'build', 'MPI', 'processor', 'cores', 'cases'],
               [[*setting, str(count)] for setting, count in table.settings.items()])
    if table.left_out:
        page.heading('Cases left out')
        page.table(['case', 'status', 'message'], table.left_out)


def main() -> int:
    parser = argparse.ArgumentParser(prog='coopguard-report', description=__doc__)
    parser.add_argument('table', type=pathlib.Path, help="a sweep's results.csv")
    parser.add_argument('--out', type=pathlib.Path, required=True, help='a directory for the report and its figures')
    parser.add_argument('--format', choices=['svg', 'png', 'pdf'], default='svg', help='of the figures')
    arguments = parser.parse_args()
    try:
        table = read_table(arguments.table)
        page = Page(arguments.out, arguments.format)
        success.report(page, table.attempts)
        growth.report(page, table.runs)
        depth.report(page, table.runs)
        scaling.report(page, table.runs)
        describe(page, table)
        sys.stdout.buffer.write(page.save().encode())
    except BadTable as error:
        print(f'coopguard-report: {arguments.table}: {error}', file=sys.stderr)
        return 2
    except OSError as error:
        print(f'coopguard-report: {error.filename}: {error.strerror}', file=sys.stderr)
        return 2
    return 0


if __name__ == '__main__':
    sys.exit(main())
