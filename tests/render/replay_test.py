"""Drives the replay page as a user would. Usage: replay_test.py PROGRAM. Exits with 77 if there is no browser."""

import json
import pathlib
import subprocess
import sys
import tempfile
import unittest
import xml.etree.ElementTree

from browser import Browser, find_chromium

PLAN = pathlib.Path(__file__).resolve().parents[2] / 'runs' / 'floor-plan.wkt'
SQUARE = PLAN.parents[1] / 'tests' / 'corpus' / 'square-hole.wkt'
LIST_ALGORITHMS = SQUARE.parents[1] / 'harness' / 'algorithms.sh'


class ReplayTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def tearDown(self):
        self.assertEqual(self.browser.errors, [])

    def coopguard(self, *arguments):
        return subprocess.run([PROGRAM, *arguments], cwd=self.folder, check=True, capture_output=True).stdout

    def replay(self, name, polygon, *options):
        result = json.loads(self.coopguard('run', polygon, '--out', '-', '--trace', 'trace', *options))
        self.show(name)
        return result

    def show(self, name):
        self.coopguard('render', 'trace', '--out', f'{name}.html')
        self.browser.open(self.folder / f'{name}.html')

    def number(self, element):
        return int(self.browser.text(element).split()[0].replace(',', ''))

    def test_every_algorithm_plays_scrubs_and_ends_with_its_guards(self):
        browser = self.browser
        for algorithm in subprocess.check_output([LIST_ALGORITHMS, PROGRAM], text=True).split():
            with self.subTest(algorithm):
                result = self.replay(algorithm, PLAN, '--algorithm', algorithm, '--start', '1/3,2')
                browser.click_on('play')
                browser.wait_for('player.time >= 2')
                browser.press(' ')
                paused = self.number('round')
                browser.press('ArrowRight')
                self.assertEqual(self.number('round'), paused + 1)
                browser.click_on('back')
                self.assertEqual(self.number('round'), paused)

                browser.click_on('scrub', 0.5)
                self.assertAlmostEqual(self.number('round') / result['rounds'], 0.5, delta=0.02)
                browser.click(*browser.value('player.stage.toScreen(player.run.position(0, player.time))'))
                self.assertEqual(browser.text('agent'), 'Agent 1')
                self.assertRegex(browser.text('agent-light'), r'^[A-Z][a-z]+, in round')
                self.assertGreater(self.number('agent-bits'), 0)

                browser.press('End')
                self.assertEqual(self.number('round'), result['rounds'])
                self.assertEqual(self.number('broadcasts'), result['broadcasts'])
                triangles = 0 if algorithm == 'healing' else 58 - len(result['channels'])
                self.assertEqual(self.number('triangles'), triangles)
                shown = browser.value('player.run.crowds(player.time).map(({point}) => player.run.inFileUnits(point))')
                self.assertEqual(sorted(shown), [[guard['x'], guard['y']] for guard in result['guards']])

    def test_the_tree_of_waves_grows_wave_by_wave(self):
        self.replay('waves', PLAN, '--algorithm', 'waves')
        sizes = 'player.run.links(Math.floor(player.time)).map((links) => links.length)'
        self.assertEqual(self.browser.value(sizes), [])
        self.browser.press('End')
        root, *waves = self.browser.value(sizes)
        self.assertEqual((root, sum(waves)), (1, 49))
        self.assertEqual(len(waves), self.browser.value('player.run.phase.values').count('wave'))
        self.assertFalse(self.browser.value('document.getElementById("tree").hidden'))

    def test_an_agent_sees_round_the_hole_as_worked_out_by_hand(self):
        self.replay('square', SQUARE)
        fan = self.browser.value('player.sight.from([0, 0])')
        area = sum(b[0] * c[1] - b[1] * c[0] for _, b, c in fan) / 2
        self.assertAlmostEqual(area, 2 * (10 * 30 / 7 / 2) + 2 * (4 * 3 / 2))

    def test_keys_set_the_speed_zoom_pan_and_choose(self):
        self.replay('keys', PLAN)
        state = ('[document.getElementById("speed").value, player.stage.zoom, ...player.stage.centre, '
                 'player.chosen, player.time]')
        for index, key in enumerate([']', '+', 'a', 'w', 'n', 'PageDown']):
            before = self.browser.value(state)
            self.browser.press(key)
            after = self.browser.value(state)
            self.assertNotEqual(after[index], before[index], key)

    def test_markup_in_names_stays_text(self):
        name = '</script><img src=x onerror="console.error(1)"><!-- & ]]>'
        path = self.folder / '<b>&amp;.geojson'
        geometry = {'type': 'Polygon', 'coordinates': [[[0, 0], [4, 0], [0, 3]]]}
        path.write_text(json.dumps({'type': 'Feature', 'properties': {'name': name}, 'geometry': geometry}))
        self.replay('markup', path)
        self.assertEqual(self.browser.text('title'), f'{path.name}: {name}')
        self.assertEqual(self.browser.value('document.querySelectorAll("img, b").length'), 0)
        figure = xml.etree.ElementTree.fromstring(self.coopguard('render', 'trace', '--out', '-'))
        self.assertEqual(figure[0].text, f'{path.name}: {name}')

    def rows(self, selector):
        rows = f'[...document.querySelectorAll("{selector}")]'
        return self.browser.value(rows + '.map((row) => row.innerText.split("\\t"))')

    def enter(self, field, text):
        self.browser.value(f'document.getElementById("{field}").select()')
        self.browser.call('Input.insertText', text=text)
        self.browser.value(f'document.getElementById("{field}").blur()')
        self.browser.settle()

    def test_a_watched_agent_shows_its_fields_and_the_link_keeps_the_place(self):
        (self.folder / 'l.wkt').write_text('POLYGON ((0 0, 8 0, 8 4, 4 4, 4 10, 0 10))')
        corners = pathlib.Path(PROGRAM).with_name('corners')
        subprocess.run([corners, 'run', 'l.wkt', '--trace', 'trace', '--watch', 'all'], cwd=self.folder, check=True,
                       capture_output=True)
        self.show('watched')
        self.enter('to-id', '2')
        self.enter('to-round', '3')
        self.assertEqual(self.rows('#state tr')[:2], [['role', 'walking'], ['turn', '1']])
        self.assertEqual(self.browser.text('seen-lights'), 'agent 1 Go; to = 4, 4; is_new = true')
        self.browser.press('c')
        self.assertEqual(self.rows('#state .changed'), [['role', 'guarding'], ['turn', '0']])
        self.assertEqual(self.browser.value('document.getElementById("link").hash'), '#round=4&id=2')
        self.browser.value('location.hash = "round=3&id=1"')
        self.browser.wait_for('document.getElementById("agent").textContent === "Agent 1"')
        self.assertEqual(self.rows('#message tr')[0], ['kind', 'Go'])

    def test_a_counterexample_opens_at_its_round_and_agent(self):
        planted = pathlib.Path(PROGRAM).with_name('planted')
        said = subprocess.run([planted, 'check', '--algorithm', 'dozes'], cwd=self.folder,
                              capture_output=True, text=True)
        self.browser.open(self.folder / 'counterexample' / 'counterexample.html')
        self.assertIn(self.browser.text('warning'), said.stdout)
        self.assertRegex(said.stdout, f'round {self.number("round")}, .* of {self.browser.text("agent").lower()}: ')

    def test_each_algorithms_marks_are_in_the_legend_and_each_phase_has_a_lane(self):
        for algorithm, mark in [('pram', 'trapezoids'), ('channels', 'chains'), ('proximity', 'being tested')]:
            result = self.replay(algorithm, PLAN, '--algorithm', algorithm)
            self.assertIn(mark, self.browser.value('document.getElementById("legend").innerText'))
            self.assertNotIn('wave', self.browser.value('document.getElementById("legend").innerText'))
            self.assertEqual(self.rows('#phases label'), [[phase['name']] for phase in result['phases']])
        self.replay('square', SQUARE)
        self.assertEqual(self.browser.value('player.sight.cutThrough([1, 5])'), [[1, 0], [1, 10]])

    def test_an_algorithms_own_words_stay_text(self):
        self.replay('plain', SQUARE)
        markup = '</script><img src=x onerror="console.error(1)">'
        lines = [{'r': 1, 'phase': markup, 'states': [[0, {markup: markup}]],
                  'notes': [['label', markup, 1, 1], ['point', '', 2, 2], ['segment', '', 0, 0, 2, 2]]},
                 {'failure': {'round': 1, 'id': 1, 'what': markup}}]
        trace = self.folder / 'trace'
        trace.write_text(trace.read_text().splitlines()[0] + '\n' + ''.join(json.dumps(line) + '\n' for line in lines))
        self.show('own')
        self.assertEqual(self.rows('#state tr')[0][1], markup)
        self.assertEqual(self.browser.text('warning'), markup)
        self.assertIn('what the algorithm draws', self.browser.value('document.getElementById("legend").innerText'))
        self.assertEqual(self.browser.value('document.querySelectorAll("img").length'), 0)

    def test_it_shows_who_is_active_under_way_or_crashed(self):
        (self.folder / 'l.wkt').write_text('POLYGON ((0 0, 8 0, 8 4, 4 4, 4 10, 0 10))')
        lines = [{'format': 'coopguard-schedule', 'version': 1, 'scheduler': 'async', 'agents': 3},
                 {'round': 1, 'pass': [[1, 8]], 'act': [2]}, {'round': 2, 'crash': [3], 'act': [2]},
                 {'round': 3, 'act': []}]
        (self.folder / 'schedule').write_text('\n'.join(map(json.dumps, lines)))
        self.replay('adversary', 'l.wkt', '--algorithm', 'healing', '--schedule', 'schedule')
        for place, status, marked in [('round=1&id=1', 'active, under way', [2, 1, 0]),
                                      ('round=2&id=1', 'waiting, under way', [1, 1, 1]),
                                      ('round=2&id=3', 'crashed', [1, 1, 1]), ('round=3&id=2', 'waiting', [0, 1, 1])]:
            self.go_to(place)
            self.assertEqual(self.browser.text('agent-status'), status)
            self.assertEqual(self.browser.value('Object.values(player.stage.marked)'), marked)
        self.assertEqual((self.browser.text('own-light'), self.browser.text('lit')), ('Claim', '1: Claim'))
        self.assertIn('crashed', self.browser.value('document.getElementById("legend").innerText'))

    def go_to(self, place):
        self.browser.value(f'location.hash = "{place}"')
        self.browser.wait_for(f'document.getElementById("link").hash === "#{place}"')

    def is_in_view(self, element):
        return self.browser.value(f"""(({{top, left, bottom, right}}) => top >= 0 && left >= 0 && bottom <= innerHeight
            && right <= innerWidth)(document.getElementById("{element}").getBoundingClientRect())""")

    def test_the_plan_and_its_controls_share_the_screen_at_any_width(self):
        self.addCleanup(self.browser.resize, 1400, 800)
        self.replay('sizes', PLAN, '--algorithm', 'channels', '--watch', 'all')
        for width in (390, 640, 1280):
            with self.subTest(width):
                self.browser.resize(width, 720)
                self.go_to(f'round={width // 10}&id=1')
                for element in ['stage', 'play', 'scrub'] + (['legend', 'message'] if width == 1280 else []):
                    self.assertTrue(self.is_in_view(element), element)
                self.browser.click_on('scrub', 0.75)
                self.assertAlmostEqual(self.browser.value('player.time / player.run.rounds'), 0.75, delta=0.03)
                self.browser.press('0')
                self.browser.touch([[(150, 150), (200, 150)], [(150, 150), (250, 150)], [(150, 150), (300, 150)]])
                self.assertAlmostEqual(self.browser.value('player.stage.zoom'), 3, delta=0.01)

    def test_it_shows_nothing_that_is_not_so(self):
        self.replay('true', PLAN, '--algorithm', 'waves', '--watch', '4')
        self.go_to('round=53&id=4')
        self.assertEqual(self.browser.text('agent-sees'), '10 other agents')
        changes = set()
        for round_number in range(54, 64):
            self.go_to(f'round={round_number}&id=4')
            changes.add((self.browser.value('document.getElementById("has-changed").hidden'),
                         self.rows('#state .changed') == []))
        self.assertEqual(changes, {(True, True), (False, False)})
        busiest = self.browser.value('[...player.run.lit].sort((a, b) => b[1].length - a[1].length).map(([r]) => r)')
        beams = []
        for round_number in busiest[:8]:
            self.go_to(f'round={round_number}&id=4')
            beams = max(beams, self.browser.value('player.beams.map(({seers}) => seers.length)'), key=len)
        self.assertGreater(len(beams), 6)
        self.assertNotIn(0, beams)

        (self.folder / 'far.wkt').write_text('POLYGON ((500000.001 0, 500004 0, 500004 3))')
        subprocess.run([PROGRAM, 'run', 'far.wkt', '--agents', '2', '--max-rounds', '2', '--trace', 'trace'],
                       cwd=self.folder, capture_output=True)
        self.show('stopped')
        self.go_to('round=0&id=1')
        self.assertEqual(self.browser.text('round-bound'), 'stopped after 2')
        self.assertEqual(self.browser.text('agent-at'), '500000.001, 0')
        self.assertEqual(self.browser.value('player.stage.numbered.length'), 1)
        self.assertEqual(self.rows('#crowd button'), [['2']])

    def test_it_shows_a_post_as_a_point_and_the_notebook(self):
        result = self.replay('posts', SQUARE, '--algorithm', 'leader', '--watch', 'all')
        self.go_to('round=4&id=1')
        self.assertEqual(self.browser.text('notebook-size'), '13 words')
        self.assertEqual(len(self.browser.text('notebook').split()), 13)
        self.go_to(f'round={result["rounds"] - 1}&id=1')
        posts = [value for name, value in self.rows('#state tr') if name.endswith('post')]
        self.assertEqual(len(posts), 1)
        self.assertIn(posts[0], [f'{guard["x"]:.15g}, {guard["y"]:.15g}' for guard in result['guards']])

    def test_the_view_follows_an_agent_and_the_wheel_turns_by_degrees(self):
        self.replay('follow', PLAN)
        for _ in range(40):
            self.browser.call('Input.dispatchMouseEvent', type='mouseWheel', x=300, y=300, deltaX=0, deltaY=-4)
        self.browser.settle()
        self.assertAlmostEqual(self.browser.value('player.stage.zoom'), 1.43, delta=0.05)
        for key in ['n', 'f', 'End']:
            self.browser.press(key)
        self.assertTrue(self.browser.value('''player.stage.centre.join() ===
            player.stage.local(player.run.position(0, player.time)).join()'''))

    def test_keys_go_where_they_are_meant_and_wrong_entries_get_a_message(self):
        self.replay('keys', PLAN)
        self.browser.click_on('forward')
        self.browser.press(' ')
        self.assertFalse(self.browser.value('player.playing'))
        before = self.number('round')
        self.browser.press('ArrowRight', modifiers=1)
        self.assertEqual(self.number('round'), before)
        for field, text, complaint in [('to-id', '77', 'No agent has the ID 77'), ('to-round', '2.5', 'whole number'),
                                       ('to-round', '9', '^$')]:
            self.browser.value(f'document.getElementById("{field}").select()')
            self.browser.call('Input.insertText', text=text)
            self.browser.press('Enter')
            self.assertRegex(self.browser.text('complaint'), complaint)
        self.browser.press('.')
        self.assertEqual(self.number('round'), 10)

    def test_a_torn_trace_plays_up_to_its_end(self):
        result = self.replay('whole', PLAN)
        trace = self.folder / 'trace'
        trace.write_bytes(trace.read_bytes()[:trace.stat().st_size // 2])
        self.show('torn')
        self.browser.press('End')
        self.assertIn(self.number('round'), range(50, result['rounds']))
        self.assertFalse(self.browser.value('document.getElementById("warning").hidden'))


if __name__ == '__main__':
    PROGRAM = sys.argv.pop(1)
    if find_chromium() is None:
        print('Skipped: Chromium is not installed.')
        sys.exit(77)
    unittest.main()
