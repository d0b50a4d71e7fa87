"""Follows the links of the README and the manual, and runs their commands as a reader would.

Usage: manual_test.py BUILD [Links|Commands]
"""

import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(sys.argv.pop(1)).resolve()
PAGES = [ROOT / 'README.md', *sorted((ROOT / 'docs').glob('*.md'))]
WILLOW = ROOT.parent / 'shared/maps/willow'

# Commands that are not run here, by how they start.
LEFT_OUT = {
    'tests/run.sh': 'takes minutes, and runs this test',
    '.ci/lint': 'CI runs it on all files',
    'cmake -S . -B build': 'takes minutes, and has just been done',
    'cmake --build build -j 2 && ctest': 'runs tests that run anyway',
    'runs/experiment.sh': 'takes minutes',
    'sbatch': 'slurm/jobs_test.sh runs the quick ones',
    'cpack': 'package/install_test.sh runs it',
    'apt-get install': 'would change the machine',
}


def blocks(page):
    return re.findall(r'^```sh\n(.*?)^```', page.read_text(), re.M | re.S)


def commands(page):
    """Each is a line, or a line with its here-document."""
    return [found[0] for block in blocks(page) for found in re.finditer(r"(?s:[^\n]*<<'END'\n.*?\nEND)|.+", block)]


def prose(page):
    return re.sub(r'^```.*?^```', '', page.read_text(), flags=re.M | re.S)


def links(page):
    return [link for link in re.findall(r'\]\(([^)]+)\)', prose(page)) if not link.startswith('https://')]


def anchors(page):
    titles = re.findall(r'^#+ (.*)', prose(page), re.M)
    return {re.sub(r'[^\w -]', '', title).lower().replace(' ', '-') for title in titles}


class Links(unittest.TestCase):
    def test_each_leads_to_a_file_and_a_heading(self):
        for page in PAGES:
            for link in links(page):
                with self.subTest(page=page.name, link=link):
                    name, _, anchor = link.partition('#')
                    target = page.parent / name if name else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_each_page_and_figure_is_linked_to(self):
        linked = {(page.parent / link.partition('#')[0]).resolve() for page in PAGES for link in links(page)}
        self.assertEqual({path for path in (ROOT / 'docs').rglob('*') if path.is_file()} - linked, set())

    def test_each_path_in_the_text_exists(self):
        for page in PAGES:
            for path in re.findall(r'`((?:src|tests|runs|slurm|include|\.ci)/[a-z0-9_./-]*)[` ]', prose(page)):
                self.assertTrue((ROOT / path).exists(), f'{page.name}: {path}')

    def test_the_page_on_the_library_quotes_its_example(self):
        quoted = re.search(r'```cpp\n(.*?)```', (ROOT / 'docs/library.md').read_text(), re.S)[1]
        self.assertIn(quoted, (ROOT / 'runs/example/guard_plan.cpp').read_text())

    def test_the_tutorial_quotes_the_example(self):
        example = re.sub(r'\s|///.*', '', (ROOT / 'runs/example/corners.cpp').read_text())
        for quoted in re.findall(r'```cpp\n(.*?)```', (ROOT / 'docs/writing-an-algorithm.md').read_text(), re.S):
            for line in quoted.splitlines():
                self.assertIn(re.sub(r'\s', '', line), example)


class Commands(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.home = Path(folder.name)
        for path in [ROOT / 'runs', ROOT / 'tests', *WILLOW.glob('willow*')]:
            (self.home / path.name).symlink_to(path)
        (self.home / 'build').symlink_to(BUILD)

    def run_command(self, command):
        # The tutorial's project is built without optimizing, which is quicker, but with the library's sanitizers.
        flags = re.search(r'^CMAKE_CXX_FLAGS:STRING=(.*)', (BUILD / 'CMakeCache.txt').read_text(), re.M)[1]
        environment = os.environ | {'HOME': str(self.home), 'COOPGUARD_BUILD': str(BUILD), 'CXXFLAGS': flags,
                                    'COOPGUARD_OWN_PACKAGES': '1', 'CMAKE_BUILD_TYPE': 'None'}
        done = subprocess.run(['bash', '-o', 'pipefail', '-c', command], cwd=self.home, env=environment, text=True,
                              stdin=subprocess.DEVNULL, capture_output=True, timeout=300)
        expected = re.search(r'# exits with (\d)', command)
        self.assertEqual(done.returncode, int(expected[1]) if expected else 0, done.stdout + done.stderr)
        return done.stdout

    def test_each_does_what_its_page_says(self):
        def timeless(text):
            return re.sub(r'[\d.]+ s$|\S*/(?=runs/)', '', text, flags=re.M)

        for page in PAGES:
            printed = ''
            for command in commands(page):
                with self.subTest(page=page.name, command=command):
                    if 'willow' in command and not WILLOW.exists():
                        self.skipTest('the Willow scan is not here')
                    if not command.startswith(tuple(LEFT_OUT)):
                        printed += self.run_command(command)
            for quoted in re.findall(r'^```text\n(.*?)^```', page.read_text(), re.M | re.S):
                self.assertIn(timeless(quoted), timeless(printed), page.name)

    def test_no_excuse_is_stale(self):
        for start in LEFT_OUT:
            self.assertTrue(any(command.startswith(start) for page in PAGES for command in commands(page)), start)


if __name__ == '__main__':
    unittest.main(verbosity=2)
