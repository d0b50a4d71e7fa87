/* global Inspector, Run, Sight, Stage, count, distance, element, show */
// The controls and the panel. Text from the trace is only ever set as text.

'use strict';

const SPEEDS = [1, 3, 10, 30, 100, 300, 1000, 3000, 10000, 30000];
// The lines of a light take a pass over all triangles and crowds. So many steps fit into a frame.
const STEPS_A_FRAME = 1e6;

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
        `${count(vertices)} vertices, ${count(rings.length - 1)} holes${header.adversaries ? `; under ${header.adversaries}` : ''}`);
    show('round-bound', end && end.finished ? `of ${count(rounds)}${header.adversaries ? '' : `; ${header.round_bound}`}` :
        `stopped after ${count(rounds)}`);
    show('broadcast-bound', header.broadcast_bound);
    show('triangle-bound', `at most ${count(vertices + 2 * rings.length - 4)}`);
    show('guard-bound', `in the end ≤ ${count(header.guard_bound)}`);
    element('warning').hidden = end !== null && failure === null;
    if (failure) show('warning', failure.what);
    for (const item of document.querySelectorAll('#legend [data-topics]')) {
      item.hidden = !item.dataset.topics.split(' ').some((topic) => this.run.has(topic));
    }
    for (const item of document.querySelectorAll('#legend [data-adversary]')) item.hidden = !header.adversaries;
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
    this.seek(Math.floor(Number(round)) || 0);
    this.chooseId(id);
  }

  chooseId(id) {
    const index = this.run.agents.findIndex((agent) => String(agent.id) === String(id));
    this.choose(index < 0 ? null : index);
    if (index < 0 && id !== null && id !== '') show('complaint', `No agent has the ID ${id}.`);
  }

  goToRound(text) {
    if (/^\d+$/.test(text) && Number(text) <= this.run.rounds) return this.step(Number(text) - Math.floor(this.time));
    this.refresh();
    return show('complaint', `A round is a whole number from 0 to ${count(this.run.rounds)}.`);
  }

  choose(agent) {
    this.chosen = agent;
    show('complaint', '');
    if (agent !== null) this.stage.goTo(this.run.positionAt(agent, this.time), false);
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
    element('to-round').onchange = () => this.goToRound(element('to-round').value.trim());
    element('to-id').onchange = () => this.chooseId(element('to-id').value.trim());
    element('last-change').onclick = () => this.toChange(-1);
    element('next-change').onclick = () => this.toChange(1);
    element('follow').onchange = () => this.refresh();
    // The keys are the player's again once a box has been left.
    element('place').onkeydown = (event) => {
      if (event.key === 'Enter' || event.key === 'Escape') event.target.blur();
    };
    window.onhashchange = () => this.openPlace();
    window.onresize = () => this.refresh();
  }

  listenToPointer() {
    const canvas = element('stage');
    const fromMiddle = ([x, y]) => [x - canvas.clientWidth / 2, y - canvas.clientHeight / 2];
    const pointers = new Map();
    let dragged = 0;
    canvas.onpointerdown = (event) => {
      if (pointers.size === 0) dragged = 0;
      pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
      canvas.setPointerCapture(event.pointerId);
      document.activeElement.blur();
    };
    canvas.onpointerup = canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
    // One pointer drags. With two, the other stays where it is on the plan, and their distance zooms.
    canvas.onpointermove = (event) => {
      const [before, now] = [pointers.get(event.pointerId), [event.offsetX, event.offsetY]];
      if (!before) return;
      const [, other] = [...pointers].find(([id]) => id !== event.pointerId) || [];
      pointers.set(event.pointerId, now);
      dragged += distance(before, now);
      if (other) this.stage.magnify(distance(other, now) / Math.max(1, distance(other, before)), ...fromMiddle(other));
      else this.stage.pan(now[0] - before[0], now[1] - before[1]);
      this.refresh();
    };
    canvas.onclick = (event) => {
      if (dragged < 4) this.chooseAt([event.offsetX, event.offsetY]);
    };
    canvas.onwheel = (event) => {
      event.preventDefault();
      const pixels = event.deltaY * [1, 33, 400][event.deltaMode];
      this.stage.magnify(Math.exp(-Math.min(Math.max(pixels, -400), 400) / 450), ...fromMiddle([event.offsetX, event.offsetY]));
      this.refresh();
    };
  }

  listenToKeys() {
    const {stage, run} = this;
    const leap = Math.max(1, Math.round(run.rounds / 50));
    const speed = element('speed');
    const faster = (by) => { speed.selectedIndex = Math.min(Math.max(speed.selectedIndex + by, 0), SPEEDS.length - 1); };
    const choose = (by) => this.choose(this.chosen === null ? 0 : (this.chosen + by + run.agents.length) % run.agents.length);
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
      'f': () => element('follow').click(),
      'escape': () => this.choose(null),
    }));
    document.onkeydown = (event) => {
      const action = actions.get(event.key.toLowerCase());
      // Ctrl with Alt is AltGr, with which some keyboards type brackets.
      const isTheBrowsers = event.metaKey || event.ctrlKey !== event.altKey;
      const isAControls = event.target.closest(event.key === ' ' ? 'button:not(#play), select, #follow, #place input' : '#place input');
      if (!action || isTheBrowsers || isAControls) return;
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
    this.choose(nearest && nearest[(nearest.indexOf(this.chosen) + 1) % nearest.length]);
  }

  seek(time) {
    this.time = Math.min(Math.max(time, 0), this.run.rounds);
    if (this.time === this.run.rounds) this.playing = false;
    this.refresh();
  }

  step(rounds) {
    show('complaint', '');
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
    const time = Number(element('speed').value) > 30 ? round : this.time;
    const crowds = run.crowds(time);
    const lights = run.lightsAt(round);
    const lit = new Set(lights.map(([agent]) => agent));
    const mostBeams = Math.max(6, Math.floor(STEPS_A_FRAME / (sight.mesh.length / 6 + 20 * crowds.length)));
    this.beams = crowds.filter(({agents}) => agents.some((agent) => lit.has(agent)))
        .map((crowd, i) => ({crowd, seers: i < mostBeams ? sight.seenFrom(crowd.point, crowds) : []}));
    const crowd = this.chosen !== null &&
        (crowds.find(({agents}) => agents.includes(this.chosen)) || {point: run.positionAt(this.chosen, time), agents: []});
    const chosen = crowd && {crowd, fan: sight.from(crowd.point)};
    if (chosen && element('follow').checked) this.stage.goTo(crowd.point, true);
    this.stage.draw({round, time, crowds, beams: this.beams, chosen});

    element('scrub').value = round;
    show('play', this.playing ? 'Pause' : 'Play');
    show('phase', run.phase.at(Math.max(round, 1)));
    show('round', count(round));
    show('broadcasts', count(run.broadcasts.at(round)));
    show('triangles', count(run.notes.get('triangle').count.at(round)));
    show('guards', count(crowds.length));
    const names = [...new Set(lights.map(([, name]) => name))].join(', ');
    const cut = this.beams.length > mostBeams ? `; lines from ${count(mostBeams)} of their points` : '';
    show('lit', lights.length === 0 ? 'nobody' : `${count(lights.length)}: ${names}${cut}`);
    this.inspector.describe(this.chosen, chosen, crowds, round);
    this.keepPlace(round);
  }
}

window.player = new Player();
