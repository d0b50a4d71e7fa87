"""Tests the report on tables whose answers are known. Exits with 77 if there is no matplotlib."""

import csv
import math
import pathlib
import subprocess
import sys
import tempfile
import unittest
import xml.etree.ElementTree

ROOT = pathlib.Path(__file__).resolve().parents[2]
STORED = ROOT / 'tests' / 'stored' / 'sweep-v1' / 'results.csv'
NEWER_TIMES = ['threads', 'seconds_overlap', 'seconds_serial', 'seconds_serial_agents']
sys.path.insert(0, str(ROOT / 'runs' / 'report'))

from fit import bound_function, fit  # noqa: E402


def run_report(*arguments):
    return subprocess.run([ROOT / 'runs' / 'report.sh', *arguments], capture_output=True, text=True, timeout=100)


class FitTest(unittest.TestCase):
    def test_slope_and_error_are_those_worked_out_by_hand(self):
        # In logarithms the points are (0, 0), (1, 2), (2, 2): the line is 1/3 + u, and the residue 2/3.
        law = fit([1, math.e, math.e ** 2], [1, math.e ** 2, math.e ** 2])
        self.assertAlmostEqual(law.exponent, 1)
        self.assertAlmostEqual(law.error, math.sqrt(1 / 3))
        self.assertAlmostEqual(law(1), math.exp(1 / 3))
        self.assertIsNone(fit([5, 5], [1, 2]))
        self.assertIsNone(fit([5, 6], [0, 2]))

    def test_bounds(self):
        for bound, value in {'O(1)': 1, 'O(log n)': 4, 'O(n)': 16, 'O(n log^2 n)': 256, 'O(n^1.5 log n)': 256}.items():
            self.assertEqual(bound_function(bound)(16), value, bound)
        self.assertEqual(bound_function('O(n D^2 log n)')(16, 3), 16 * 9 * 4)
        self.assertIsNone(bound_function('O(n h)'))


class ReportTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def report(self, changes, encoding='utf-8', **dialect):
        """Of a table whose rows are the first stored one, changed."""
        with STORED.open() as stored:
            pattern = next(csv.DictReader(stored))
        with (self.folder / 'table.csv').open('w', encoding=encoding, newline='') as table:
            optional = ['depth', 'rooms_asked', 'lower_bound', 'options_asked', 'epochs']
            writer = csv.DictWriter(table, [*pattern, *optional, *NEWER_TIMES], **dialect)
            writer.writeheader()
            writer.writerows(pattern | change for change in changes)
        return run_report(self.folder / 'table.csv', '--out', self.folder)

    def test_exponents_come_from_distinct_runs(self):
        rows = [{'vertices': n, 'polygon_checksum': n, 'rounds': 3 * n, 'broadcasts': n * n, 'peak_state_bits': 7}
                for n in (10, 100, 1000)]
        spare = rows[0] | {'agents': 99, 'broadcasts': 1}
        page = self.report([spare, *rows, *rows]).stdout
        self.assertIn('| O(n): 1.00 | 1.00 ± 0.00 | O(n): 1.00 | 2.00 ± 0.00 | O(n log n): 1.24 |', page)
        self.assertIn('| 0.90 | 3 of 3 |', page)
        self.assertNotIn('scaling', page)

    def test_solves_are_listed_and_nothing_is_fitted_to_them(self):
        page = self.report([{'algorithm': 'solve', 'rounds': '', 'options_asked': 'sight=8', 'polygon': 'hall',
                             'seed': '', 'vertices': 50, 'guards': 6, 'lower_bound': 3}]).stdout
        self.assertIn('| sight=8 | hall |  | 50 | 6 | 3 |', page)
        self.assertNotIn('exponent', page)

    def test_success_is_counted_for_each_adversary_and_the_tables_are_also_in_latex(self):
        ssync = {'group': '', 'algorithm': 'a_b', 'options_asked': 'adversary_seed=1 scheduler=ssync'}
        page = self.report([*(ssync | {'vertices': n, 'epochs': 2 * n} for n in (10, 100)),
                            ssync | {'status': 'failed', 'message': 'agent 1 in round 2 broke rule 5 (moves): it'},
                            ssync | {'status': 'stopped'}, {'group': r'50% \input{x}', 'algorithm': 'a_b'}]).stdout
        self.assertIn('| scheduler=ssync | 2 of 4 |', page)
        self.assertIn('| broke the rule of moves: 1; stopped: 1 |', page)
        self.assertIn('| 10 to 100 | 20 to 200 | 1.00 |', page)
        latex = (self.folder / 'tables.tex').read_text()
        self.assertIn('group, or adversary & a\\_b \\\\\n\\midrule\nscheduler=ssync & 2 of 4 \\\\\n', latex)
        self.assertIn(r'50\% {\textbackslash}input\{x\} & 1 of 1', latex)

    def test_files_are_compared_one_by_one_and_not_fitted(self):
        page = self.report([{'generated': 'false', 'polygon': f'{n}.wkt', 'polygon_checksum': n, 'vertices': n,
                             'algorithm': algorithm, 'seed': '', 'guards': 3, 'rounds': 1000 * n}
                            for n in (10, 20, 30) for algorithm in ('leader', 'pram')]).stdout
        self.assertIn('| 20.wkt | 20 | pram |  | 3 | 20,000 |', page)
        self.assertNotIn('±', page)
        figure = xml.etree.ElementTree.parse(self.folder / 'files.svg').getroot()
        self.assertIn('30.wkt (n = 30)', ''.join(figure.itertext()))

    def test_depth_is_the_variable_where_the_rooms_vary(self):
        page = self.report([{'vertices': 99, 'polygon': 'rooms', 'holes_asked': '', 'polygon_checksum': d, 'depth': d,
                             'rooms_asked': d, 'rounds': 5 * d, 'broadcasts': d * d, 'distance': 7}
                            for d in (2, 4, 8)]).stdout
        self.assertIn('| rooms, n = 99 | leader | 2 to 8 | 5 | D | 1.00 ± 0.00 | 2.00 ± 0.00 | 0.00 ± 0.00 |', page)
        xml.etree.ElementTree.parse(self.folder / 'depth.svg')

    def test_scaling_is_by_medians(self):
        def timed(ranks, seconds, **more):
            return {'ranks': ranks, 'seconds_coordinator': 1, 'seconds_agents': seconds, 'seconds_communication': 0,
                    'phase_map_seconds_agents': seconds, **more}
        page = self.report([timed(2, 7), timed(2, 9), timed(2, 90), timed(5, 3),
                            timed(2, 5, **dict(zip(NEWER_TIMES, [8, 1, 0.5, 1.5]))),
                            timed(2, 1, weak='true', vertices=50), timed(3, 4, weak='true', vertices=100)]).stdout
        self.assertIn('| 5† | 1 | 4.000 | 1.000 | 3.000 | 0.000 | 2.50 |', page)
        self.assertIn('| 2×8† | 1 | 5.000 | 1.000 | 5.000 | 0.000 | 2.00 | 40% |', page)
        self.assertIn('| map | 2 | 9.0000 | 5† | 3.0000 | 3.00 |', page)
        self.assertIn('n = 50 a host | 3† | 1 | 5.000 | 1.000 | 4.000 | 0.000 | 0.40 |', page)
        for name in ('growth', 'guards', 'strong-scaling', 'weak-scaling'):
            xml.etree.ElementTree.parse(self.folder / f'{name}.svg')

    def test_text_stays_text_and_failures_are_listed(self):
        page = self.report([{'polygon': r'$\no$ <b>|'}, {'status': 'failed', 'message': '[a](b)', 'rounds': ''}],
                           encoding='utf-16', delimiter=';').stdout
        self.assertIn(r'\$\\no\$ \<b\>\|', page)
        self.assertIn(r'| failed | \[a\](b) |', page)
        figure = xml.etree.ElementTree.parse(self.folder / 'guards.svg').getroot()
        self.assertIn(r'$\no$ <b>|', ''.join(figure.itertext()))

    def test_a_bad_table_is_refused_with_the_place(self):
        for change, why in [({'rounds': '1,024'}, "line 3: rounds: expected a whole number"),
                            ({'seconds_agents': 'nan'}, 'line 3: seconds_agents'),
                            ({'table_version': 2}, 'expected 1'), ({'status': 'ok.'}, 'line 3: status'),
                            ({'polygon': 'café'}, 'line 3: this is not UTF-8')]:
            outcome = self.report([{}, change], encoding='cp1252')
            self.assertEqual(outcome.returncode, 2)
            self.assertIn(why, outcome.stderr)

    def test_the_stored_table_opens(self):
        self.assertIn('| leader (Theorem 4.1) | random, 10% holes | 20 to 40 |',
                      run_report(STORED, '--out', self.folder).stdout)


if __name__ == '__main__':
    if 'needs matplotlib' in run_report('--help').stderr:
        print('Skipped: there is no matplotlib.')
        sys.exit(77)
    unittest.main()
