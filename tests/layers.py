"""Holds every #include to the table in src/layers.txt."""

import os
import pathlib
import re
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[1]
INCLUDE = re.compile(r'^[ \t]*#[ \t]*include[ \t]*(?:[<"]([^>"]+)[>"]|(\S+))', re.MULTILINE)
RULES = {folder: allowed.split()
         for line in (ROOT / 'src' / 'layers.txt').read_text().splitlines() if line and not line.startswith('#')
         for folder, allowed in [line.split(':')]}


def name_of(path):
    """A public header counts as a file of the folder of that name in src, and one at the top as the library's."""
    name = re.sub(r'^(src|include/coopguard)/', '', str(path.relative_to(ROOT)))
    return name if '/' in name else f'library/{name}'


def folder_of(path):
    return os.path.dirname(name_of(path))


def resolve(name, source):
    """The project's file that the compiler would find, if any."""
    for base in (source.parent, ROOT / 'include', ROOT / 'src'):
        path = pathlib.Path(os.path.normpath(base / name))
        if path.is_file() and path.is_relative_to(ROOT):
            return path
    return None


def allows(pattern, path):
    if pattern.endswith('/*'):
        return name_of(path).startswith(pattern[:-1])
    return pattern in (folder_of(path), name_of(path))


def sources_in(*folders):
    return [path for top in ('src', 'include') for path in (ROOT / top).rglob('*.[ch]pp')
            if path.parent.name != 'package' and (not folders or folder_of(path).split('/')[0] in folders)]


def reached_from(sources):
    """With all that they include, however indirectly."""
    reached, pending = set(sources), list(sources)
    while pending:
        source = pending.pop()
        found = {resolve(name, source) for name, _ in INCLUDE.findall(source.read_text()) if name} - reached - {None}
        reached |= found
        pending += found
    return reached


def faults_in(source, text):
    own = folder_of(source)
    patterns = RULES.get(own, RULES.get(os.path.dirname(own) + '/*'))
    if patterns is None:
        return [f'{own} has no line in src/layers.txt']
    faults = []
    for name, macro in INCLUDE.findall(text):
        path = resolve(name, source)
        if macro:
            faults.append(f'{source} includes the macro {macro}, which cannot be checked')
        elif path and not any(allows(pattern, path) for pattern in [own, *patterns]):
            faults.append(f'{source} may not include {name}')
        elif path and source.is_relative_to(ROOT / 'include') and not path.is_relative_to(ROOT / 'include'):
            faults.append(f'{source} is public, and {name} is not')
    return faults


class Layers(unittest.TestCase):
    def test_every_include_is_allowed(self):
        sources = sources_in()
        self.assertGreater(len(sources), 200)
        self.assertEqual([fault for path in sources for fault in faults_in(path, path.read_text())], [])

    def test_the_reference_shares_nothing_with_the_fast_engine_or_the_worlds_indexes(self):
        names = {name_of(path) for path in reached_from(sources_in('reference', 'emulation'))}
        self.assertEqual({name for name in names if name.startswith(('engine/', 'world/'))},
                         {'world/hidden.hpp', 'world/perception/perspective.hpp',
                          'world/perception/visibility_events.hpp'})

    def test_the_commands_decide_nothing(self):
        """They cannot so much as name an engine, a solver or an algorithm's code, and work out no bound."""
        deciders = ('engine/emulate', 'reference/', 'world/', 'algorithms/phases', 'guarding/solve', 'guarding/fewest',
                    'guarding/triplets')
        self.assertEqual([path for path in reached_from(sources_in('cli')) if name_of(path).startswith(deciders)], [])
        for path in sources_in('cli'):
            self.assertNotRegex(path.read_text(), r'\b(default_agents|guard_bound|emulate\w*)\(|RunPlan|Checkpoints')

    def test_a_sweep_reads_no_printed_text(self):
        """A child's output goes to its log, which is only made, removed and named."""
        for path in sources_in('sweep'):
            text = path.read_text()
            self.assertNotRegex(text, r'run_tool|popen|(read_\w+|parse_file|ifstream[ \w]*)\([\w.]*log', path)

    def test_only_the_program_prints_exits_or_hears_signals(self):
        allowed = ('cli/', 'host/launch/launch', 'support/atomic_file', 'support/forwarding', 'support/signals')
        for path in sources_in():
            if not name_of(path).startswith(allowed):
                self.assertNotRegex(path.read_text(), r'fmt::print|\b(std(out|err)|cout|cerr|clog)\b|'
                                    r'std::(exit|abort|f?printf|f?puts)\(|support/signals', path)

    def test_the_headers_of_fmt_suit_all_its_versions(self):
        """fmt 11 moved join to ranges.h, and fmt 12 took format out of core.h."""
        for path in (path for top in ('src', 'tests') for path in (ROOT / top).rglob('*.[ch]pp')):
            text = path.read_text()
            self.assertFalse('<fmt/core.h>' in text, path)
            self.assertEqual('fmt::join' in text, '<fmt/ranges.h>' in text, path)

    def test_a_forbidden_include_is_found_however_it_is_written(self):
        for source, line in [('src/host/a.cpp', '#include "world/world.hpp"'),
                             ('src/host/a.cpp', '#include <world/world.hpp>'),
                             ('src/host/a.cpp', ' # include "../world/world.hpp"'),
                             ('src/host/a.cpp', '#include "host/../world/world.hpp"'),
                             ('src/host/a.cpp', '#include THE_WORLD'),
                             ('src/host/new/a.cpp', ''),
                             ('src/cli/a.cpp', '#include "guarding/solve.hpp"'),
                             ('src/reference/a.cpp', '#include "world/lights.hpp"'),
                             ('src/geometry/a.cpp', '#include "geometry/visibility/eye.hpp"'),
                             ('src/algorithms/new/a.cpp', '#include "algorithms/pram/pram.hpp"'),
                             ('src/algorithms/phases/fleet/a.hpp', '#include "../store/door.hpp"'),
                             ('include/coopguard/model/a.hpp', '#include <coopguard/guarding/verifier.hpp>'),
                             ('include/coopguard/model/a.hpp', '#include "geometry/hash.hpp"')]:
            with self.subTest(source=source, line=line):
                self.assertEqual(len(faults_in(ROOT / source, line)), 1)


if __name__ == '__main__':
    unittest.main()
