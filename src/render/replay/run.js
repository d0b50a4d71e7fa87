/* exported Run, toNumber */
// A trace, indexed so that any round can be shown at once.

'use strict';

/** A value that changes at some rounds. */
class Series {
  constructor(initial) {
    this.rounds = [-1];
    this.values = [initial];
  }

  set(round, value) {
    this.rounds.push(round);
    this.values.push(value);
  }

  indexAt(round) {
    let low = 0;
    for (let high = this.rounds.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (this.rounds[middle] <= round) low = middle; else high = middle;
    }
    return low;
  }

  at(round) {
    return this.values[this.indexAt(round)];
  }

  /** The value, if it was set in that very round. */
  setIn(round) {
    return this.rounds[this.indexAt(round)] === round ? this.at(round) : null;
  }
}

function toNumber(value) {
  if (typeof value === 'number') return value;
  const [top, bottom = 1] = value.split('/');
  return Number(top) / Number(bottom);
}

/** The points of a flat list of coordinates, from an index on. */
function toPoints(list, from) {
  const points = [];
  for (let i = from; i + 1 < list.length; i += 2) points.push([toNumber(list[i]), toNumber(list[i + 1])]);
  return points;
}

class Run {
  constructor(text) {
    const lines = text.split('\n').filter((line) => line.trim());
    this.header = JSON.parse(lines[0]);
    this.rings = this.header.geometry.rings.map((ring) => toPoints(ring, 0));
    const [start] = toPoints(this.header.start, 0);
    // An agent's place is a point, or the series of the convoy that it is in.
    this.agents = this.header.ids.map((id) => ({
      id, place: new Series(start), light: new Series(null), bits: new Series(0), state: new Series(null), message: new Series(null),
      // Under an adversary.
      isLit: new Series(false), isMidway: new Series(false), boundFor: new Series(null), crashedIn: Infinity,
    }));
    this.active = new Map();
    this.notebook = {owner: null, size: new Series(0), words: []};
    this.convoys = new Map();
    this.phase = new Series('');
    this.broadcasts = new Series(0);
    this.lit = new Map();
    // For each topic, the shapes that agents have noted, and how many there are by each round.
    this.notes = new Map(['wall', 'triangle', 'triplet', 'channel', 'trapezoid', 'candidate', 'point', 'segment']
        .map((topic) => [topic, {shapes: [], count: new Series(0)}]));
    // The nodes of a tree, in order of growth. Each has its parents over time, and the number of the spurt that it grew in.
    this.tree = new Map();
    this.spurts = [];
    // For each point, its text over time.
    this.labels = new Map();
    this.rounds = 0;
    this.end = null;
    this.failure = null;
    for (let i = 1; i < lines.length; i++) this.read(JSON.parse(lines[i]));
  }

  read(line) {
    if (line.failure) {
      this.failure = line.failure;
      this.rounds = Math.max(this.rounds, line.failure.round);
      return;
    }
    if (line.end) {
      this.end = line.end;
      this.rounds = line.end.rounds;
      return;
    }
    const {r: round, leave = [], convoys = [], moves = [], join = [], lights = [], bits = [], notes = []} = line;
    this.rounds = round;
    if (line.phase !== undefined) this.phase.set(round, line.phase);
    for (const [agent] of leave) this.agents[agent].place.set(round, this.position(agent, round));
    for (const move of convoys) this.convoy(move[0]).set(round, toPoints(move, 1)[0]);
    for (const move of moves) this.agents[move[0]].place.set(round, toPoints(move, 1)[0]);
    for (const [agent, convoy] of join) {
      this.convoy(convoy).set(round, this.position(agent, round));
      this.agents[agent].place.set(round, this.convoy(convoy));
    }
    for (const [agent, name] of lights) this.agents[agent].light.set(round, name);
    if (lights.length > 0) {
      this.lit.set(round, lights);
      this.broadcasts.set(round, this.broadcasts.at(round) + lights.length);
    }
    this.readTurns(line);
    for (const [agent, size, ...written] of line.notebooks || []) this.write(round, agent, size, written);
    for (const [agent, count] of bits) this.agents[agent].bits.set(round, count);
    for (const [agent, fields] of line.states || []) this.agents[agent].state.set(round, fields);
    for (const [agent, fields] of line.messages || []) this.agents[agent].message.set(round, fields);
    for (const note of notes) this.note(round, note[0], note[1], toPoints(note, 2));
  }

  readTurns({r: round, midway = [], cycles = [], crashes = [], bound_for: boundFor = [], lights = [], dark = []}) {
    if (this.header.adversaries) this.active.set(round, [...midway, ...cycles].map(([agent]) => agent));
    for (const [agent] of midway) this.agents[agent].isMidway.set(round, true);
    for (const move of boundFor) this.agents[move[0]].boundFor.set(round, toPoints(move, 1)[0]);
    for (const [agent] of [...cycles, ...crashes]) {
      const {isMidway, boundFor: destination} = this.agents[agent];
      if (!isMidway.at(round)) continue;
      isMidway.set(round, false);
      destination.set(round, null);
    }
    for (const [agent] of crashes) this.agents[agent].crashedIn = round;
    if (!this.header.lights_last) return;
    for (const [agent] of lights) this.agents[agent].isLit.set(round, true);
    for (const [agent] of dark) this.agents[agent].isLit.set(round, false);
  }

  /** `written` has an index and a word, and so on. */
  write(round, owner, size, written) {
    const {words} = Object.assign(this.notebook, {owner});
    this.notebook.size.set(round, size);
    for (let i = 0; i + 1 < written.length; i += 2) {
      (words[written[i]] = words[written[i]] || new Series('0')).set(round, written[i + 1]);
    }
  }

  /** Those that are on after a round, each as its agent and its name. */
  lightsAt(round) {
    if (!this.header.lights_last) return this.lit.get(round) || [];
    return this.agents.flatMap(({isLit, light}, agent) => (isLit.at(round) ? [[agent, light.at(round)]] : []));
  }

  /** The fields of the light that an agent has on after a round, if it is watched. */
  messageAt(agent, round) {
    const {isLit, message} = this.agents[agent];
    return isLit.at(round) ? message.at(round) : this.header.lights_last ? null : message.setIn(round);
  }

  /** What the adversary has done with an agent in a round. */
  statusOf(agent, round) {
    const {crashedIn, isMidway, boundFor} = this.agents[agent];
    if (crashedIn <= round) return 'crashed';
    const activity = (this.active.get(round) || []).includes(agent) ? 'active' : 'waiting';
    return boundFor.at(round) ? `${activity}, under way` : isMidway.at(round) ? `${activity}, within its cycle` : activity;
  }

  note(round, topic, detail, points) {
    if (points.length === 0) return;
    const kept = this.notes.get(topic);
    if (kept) kept.count.set(round, kept.shapes.push(points));
    if (topic === 'link' && points.length === 2) this.link(round, ...points);
    if (topic !== 'label') return;
    const key = points[0].join();
    if (!this.labels.has(key)) this.labels.set(key, {point: points[0], text: new Series('')});
    this.labels.get(key).text.set(round, detail);
  }

  has(topic) {
    return topic === 'label' ? this.labels.size > 0 : topic === 'link' ? this.tree.size > 0 : this.notes.get(topic).shapes.length > 0;
  }

  /** The nearest round, later or earlier, in which an agent moves, shows a light or changes its state. */
  nextChange(agent, from, direction) {
    const {light, bits, state} = this.agents[agent];
    for (let round = from + direction; round > 0 && round <= this.rounds; round += direction) {
      if ([light, bits, state].some((series) => series.setIn(round) !== null)) return round;
      if (this.position(agent, round).join() !== this.position(agent, round - 1).join()) return round;
    }
    return from;
  }

  /** A spurt is a stretch of one phase in which the tree gains nodes: for `waves`, a wave. */
  link(round, point, parent) {
    const key = point.join();
    if (!this.tree.has(key)) {
      const stretch = this.phase.indexAt(round);
      if (this.spurts[this.spurts.length - 1] !== stretch) this.spurts.push(stretch);
      this.tree.set(key, {point, parent: new Series(null), spurt: this.spurts.length - 1});
    }
    this.tree.get(key).parent.set(round, parent);
  }

  /** For each spurt up to a round, its nodes with their parents. */
  links(round) {
    const bySpurt = [];
    for (const {point, parent, spurt} of this.tree.values()) {
      if (parent.at(round) === null) break;
      (bySpurt[spurt] = bySpurt[spurt] || []).push([point, parent.at(round)]);
    }
    return bySpurt;
  }

  convoy(id) {
    if (!this.convoys.has(id)) this.convoys.set(id, new Series(null));
    return this.convoys.get(id);
  }

  position(agent, round) {
    const place = this.agents[agent].place.at(round);
    return place instanceof Series ? place.at(round) : place;
  }

  /** Where an agent is at a time that may lie between two rounds. */
  positionAt(agent, time) {
    const round = Math.floor(time);
    const from = this.position(agent, round);
    const to = time > round ? this.position(agent, round + 1) : from;
    return from === to ? from : from.map((value, axis) => value + (to[axis] - value) * (time - round));
  }

  /** The points that live agents are on, each with its agents. */
  crowds(time) {
    const byX = new Map();
    const crowds = [];
    for (let agent = 0; agent < this.agents.length; agent++) {
      if (this.agents[agent].crashedIn <= time) continue;
      const point = this.positionAt(agent, time);
      if (!byX.has(point[0])) byX.set(point[0], new Map());
      const byY = byX.get(point[0]);
      if (!byY.has(point[1])) byY.set(point[1], crowds[crowds.push({point, agents: []}) - 1]);
      byY.get(point[1]).agents.push(agent);
    }
    return crowds;
  }

  inFileUnits(point) {
    const {origin, unit, projection} = this.header.geometry;
    return point.map((value, axis) => {
      const length = toNumber(origin[axis]) + value * toNumber(unit);
      return projection ? toNumber(projection.origin[axis]) + length * toNumber(projection.degrees_a_metre[axis]) : length;
    });
  }
}
