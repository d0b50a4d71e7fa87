/* global Inspector, Run, Sight, Stage, count, element, show */
// The controls and the panel. Text from the trace is only ever set as text.

'use strict';

const SPEEDS = [1, 3, 10, 30, 100, 300, 1000, 3000, 10000, 30000];
const MOST_BEAMS = 6;

class Player {
  constructor() {
    this.run = new Run(element('trace').textContent);
    this.sight = new Sight(this.run.rings.flat(), JSON.parse(element('mesh').textContent));
    this.stage = new Stage(element('stage'), this.run, this.sight);
    this.inspector = new Inspector(this.run, this.sight, (agent) => this.choose(agent));
    this.time = 0;
    this.playing = false;
    this.chosen = null;
    this.describe();
    this.markPhases();
    this.listenToButtons();
    this.listenToPointer();
    this.listenToKeys();
    this.openPlace();
    this.render();
  }

  describe() {
    const {header, rings, agents, rounds, end, failure} = this.run;
    const vertices = rings.flat().length;
    document.title = `${header.title} – coopguard`;
    show('title', header.title);
    show('subtitle', `${header.algorithm}, ${header.perception} perception: ${count(agents.length)} agents, ` +
        `${count(vertices)} vertices, ${count(rings.length - 1)} holes`);
    show('round-bound', `of ${count(rounds)}; ${header.round_bound}`);
    show('broadcast-bound', header.broadcast_bound);
    show('triangle-bound', `at most ${count(vertices + 2 * rings.length - 4)}`);
    show('guard-bound', `in the end ≤ ${count(header.guard_bound)}`);
    element('warning').hidden = end !== null && failure === null;
    if (failure) show('warning', failure.what);
    for (const item of document.querySelectorAll('#legend [data-topics]')) {
      item.hidden = !item.dataset.topics.split(' ').some((topic) => this.run.has(topic));
    }
    element('scrub').max = rounds;
    for (const speed of SPEEDS) element('speed').add(new Option(`${count(speed)} rounds/s`, speed));
    const withinAMinute = SPEEDS.findIndex((speed) => rounds <= 60 * speed);
    element('speed').selectedIndex = withinAMinute < 0 ? SPEEDS.length - 1 : withinAMinute;
  }

  /** Each phase has a lane, so phases that alternate thousands of times stay apart. */
  markPhases() {
    const {phase, rounds} = this.run;
    const lanes = new Map();
    phase.values.forEach((name, i) => {
      if (i === 0) return;
      if (!lanes.has(name)) lanes.set(name, []);
      const [from, to] = [phase.rounds[i], phase.rounds[i + 1] || rounds + 1].map((round) => 100 * (round - 1) / rounds);
      const stretches = lanes.get(name);
      const last = stretches[stretches.length - 1];
      if (last && from - last.to < 0.2) last.to = to; else stretches.push({from, to});
    });
    for (const [name, stretches] of lanes) {
      const lane = element('phases').appendChild(document.createElement('div'));
      lane.appendChild(document.createElement('label')).textContent = name;
      for (const {from, to} of stretches) {
        Object.assign(lane.appendChild(document.createElement('span')).style, {left: `${from}%`, width: `${to - from}%`});
      }
    }
  }

  /** To the place in the link, or else to where the run failed. */
  openPlace() {
    const place = new URLSearchParams(location.hash.slice(1));
    const {round = 0, id = null} = place.has('round') ? Object.fromEntries(place) : this.run.failure || {};
    this.chooseId(id);
    this.seek(Number(round) || 0);
  }

  chooseId(id) {
    const index = this.run.agents.findIndex((agent) => String(agent.id) === String(id));
    this.choose(index < 0 ? null : index);
  }

  choose(agent) {
    this.chosen = agent;
    this.refresh();
  }

  toChange(direction) {
    const round = Math.floor(this.time);
    if (this.chosen !== null) this.step(this.run.nextChange(this.chosen, round, direction) - round);
  }

  /** Browsers limit how often a page may change its address. */
  keepPlace(round) {
    const id = this.chosen === null ? '' : this.run.agents[this.chosen].id;
    for (const [field, value] of [['to-round', round], ['to-id', id]]) {
      if (document.activeElement !== element(field)) element(field).value = value;
    }
    element('link').href = `#round=${round}${id === '' ? '' : `&id=${id}`}`;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => history.replaceState(null, '', element('link').href), 300);
  }

  listenToButtons() {
    element('play').onclick = () => this.toggle();
    element('back').onclick = () => this.step(-1);
    element('forward').onclick = () => this.step(1);
    element('scrub').oninput = () => this.seek(Number(element('scrub').value));
    element('to-round').onchange = () => this.step(Number(element('to-round').value) - Math.floor(this.time));
    element('to-id').onchange = () => this.chooseId(element('to-id').value.trim());
    element('last-change').onclick = () => this.toChange(-1);
    element('next-change').onclick = () => this.toChange(1);
    window.onhashchange = () => this.openPlace();
    window.onresize = () => this.refresh();
  }

  listenToPointer() {
    const canvas = element('stage');
    let dragged = 0;
    canvas.onpointerdown = (event) => {
      dragged = 0;
      canvas.setPointerCapture(event.pointerId);
    };
    canvas.onpointermove = (event) => {
      if (event.buttons === 0) return;
      dragged += Math.hypot(event.movementX, event.movementY);
      this.stage.pan(event.movementX, event.movementY);
      this.refresh();
    };
    canvas.onclick = (event) => {
      if (dragged < 4) this.chooseAt([event.offsetX, event.offsetY]);
    };
    canvas.onwheel = (event) => {
      event.preventDefault();
      this.stage.magnify(event.deltaY < 0 ? 1.25 : 0.8, event.offsetX - canvas.clientWidth / 2, event.offsetY - canvas.clientHeight / 2);
      this.refresh();
    };
  }

  listenToKeys() {
    const {stage, run} = this;
    const leap = Math.max(1, Math.round(run.rounds / 50));
    const speed = element('speed');
    const faster = (by) => { speed.selectedIndex = Math.min(Math.max(speed.selectedIndex + by, 0), SPEEDS.length - 1); };
    const choose = (by) => { this.chosen = this.chosen === null ? 0 : (this.chosen + by + run.agents.length) % run.agents.length; };
    const actions = new Map(Object.entries({
      ' ': () => this.toggle(),
      'arrowleft': () => this.step(-1),
      'arrowright': () => this.step(1),
      ',': () => this.step(-1),
      '.': () => this.step(1),
      'pageup': () => this.step(-leap),
      'pagedown': () => this.step(leap),
      'home': () => this.step(-Infinity),
      'end': () => this.step(Infinity),
      '[': () => faster(-1),
      ']': () => faster(1),
      '+': () => stage.magnify(1.5),
      '=': () => stage.magnify(1.5),
      '-': () => stage.magnify(1 / 1.5),
      '0': () => stage.fit(),
      'w': () => stage.pan(0, 60),
      'a': () => stage.pan(60, 0),
      's': () => stage.pan(0, -60),
      'd': () => stage.pan(-60, 0),
      'n': () => choose(1),
      'p': () => choose(-1),
      'c': () => this.toChange(1),
      'x': () => this.toChange(-1),
      'escape': () => { this.chosen = null; },
    }));
    document.onkeydown = (event) => {
      const action = actions.get(event.key.toLowerCase());
      if (!action || event.target.closest('#place input') || event.metaKey || (event.ctrlKey && !event.altKey)) return;
      event.preventDefault();
      action();
      this.refresh();
    };
  }

  /** A second click on a crowd takes its next agent. */
  chooseAt([x, y]) {
    let nearest = null;
    let least = 22;
    for (const crowd of this.run.crowds(this.time)) {
      const [screenX, screenY] = this.stage.toScreen(crowd.point);
      const away = Math.hypot(screenX - x, screenY - y);
      if (away < least) [nearest, least] = [crowd.agents, away];
    }
    this.chosen = nearest && nearest[(nearest.indexOf(this.chosen) + 1) % nearest.length];
    this.refresh();
  }

  seek(time) {
    this.time = Math.min(Math.max(time, 0), this.run.rounds);
    if (this.time === this.run.rounds) this.playing = false;
    this.refresh();
  }

  step(rounds) {
    this.playing = false;
    this.seek(Math.floor(this.time) + rounds);
  }

  toggle() {
    if (this.playing) return this.step(0);
    this.playing = true;
    this.lastTick = performance.now();
    return this.seek(this.time === this.run.rounds ? 0 : this.time);
  }

  /** At most one frame is drawn for any number of changes. */
  refresh() {
    if (this.pending) return;
    this.pending = true;
    requestAnimationFrame(() => {
      this.pending = false;
      const now = performance.now();
      if (this.playing) this.seek(this.time + (now - this.lastTick) / 1000 * Number(element('speed').value));
      this.lastTick = now;
      this.render();
    });
  }

  render() {
    const {run, sight} = this;
    const round = Math.floor(this.time);
    const crowds = run.crowds(Number(element('speed').value) > 30 ? round : this.time);
    const lights = run.lit.get(round) || [];
    const lit = new Set(lights.map(([agent]) => agent));
    const beams = crowds.filter(({agents}) => agents.some((agent) => lit.has(agent)))
        .map((crowd, i) => ({crowd, seers: i < MOST_BEAMS ? sight.within(sight.from(crowd.point), crowds) : []}));
    const crowd = crowds.find(({agents}) => agents.includes(this.chosen));
    const chosen = crowd && {crowd, fan: sight.from(crowd.point)};
    this.stage.draw({round, crowds, beams, chosen});

    element('scrub').value = round;
    show('play', this.playing ? 'Pause' : 'Play');
    show('phase', run.phase.at(Math.max(round, 1)));
    show('round', count(round));
    show('broadcasts', count(run.broadcasts.at(round)));
    show('triangles', count(run.notes.get('triangle').count.at(round)));
    show('guards', count(crowds.length));
    show('lit', lights.length === 0 ? 'nobody' : `${count(lights.length)}: ${[...new Set(lights.map(([, name]) => name))].join(', ')}`);
    this.inspector.describe(this.chosen, chosen, crowds, round);
    this.keepPlace(round);
  }
}

window.player = new Player();
