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


def folder_of(path):
    """A public header counts as a file of the folder of that name in src."""
    match = re.fullmatch(r'(?:src|include/coopguard)/(.+)', str(path.parent.relative_to(ROOT)))
    return match[1] if match else str(path.parent.relative_to(ROOT))


def resolve(name, source):
    """The project's file that the compiler would find, if any."""
    for base in (source.parent, ROOT / 'include', ROOT / 'src'):
        path = pathlib.Path(os.path.normpath(base / name))
        if path.is_file() and path.is_relative_to(ROOT):
            return path
    return None


def allows(pattern, folder):
    return f'{folder}/'.startswith(pattern[:-1]) if pattern.endswith('/*') else folder == pattern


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
        elif path and not any(allows(pattern, folder_of(path)) for pattern in [own, *patterns]):
            faults.append(f'{source} may not include {name}')
        elif path and source.is_relative_to(ROOT / 'include') and not path.is_relative_to(ROOT / 'include'):
            faults.append(f'{source} is public, and {name} is not')
    return faults


class Layers(unittest.TestCase):
    def test_every_include_is_allowed(self):
        sources = [path for top in ('src', 'include') for path in (ROOT / top).rglob('*.[ch]pp')
                   if path.parent.name != 'package']
        self.assertGreater(len(sources), 200)
        self.assertEqual([fault for path in sources for fault in faults_in(path, path.read_text())], [])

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
                             ('src/geometry/a.cpp', '#include "geometry/visibility/eye.hpp"'),
                             ('src/algorithms/new/a.cpp', '#include "algorithms/pram/pram.hpp"'),
                             ('src/algorithms/phases/fleet/a.hpp', '#include "../store/door.hpp"'),
                             ('include/coopguard/model/a.hpp', '#include <coopguard/guarding/verifier.hpp>'),
                             ('include/coopguard/model/a.hpp', '#include "geometry/hash.hpp"')]:
            with self.subTest(source=source, line=line):
                self.assertEqual(len(faults_in(ROOT / source, line)), 1)


if __name__ == '__main__':
    unittest.main()
