/* exported Stage */
// Drawing. Paths are in units of a thousandth of the polygon, since a canvas has only single precision.

'use strict';

const CHUNK = 512;
const KEYFRAMES = 10;
// So many agents on a point get a larger disc. Any two get a ring, and a number if there is room.
const CONVOY = 5;
const MOST_LABELS = 30;
// A cut takes a look, which here starts by searching all triangles.
const MOST_CUTS = 3000;
const DRAWN = '#7b52ab';
const ALARM = '#d55e00';
const SPURT_COLOURS = ['#009e73', '#00402e', '#7ab800'];

class Stage {
  constructor(canvas, run, sight) {
    this.sight = sight;
    this.canvas = canvas;
    this.pen = canvas.getContext('2d');
    this.run = run;
    const outer = run.rings[0];
    this.low = [0, 1].map((axis) => outer.reduce((least, point) => Math.min(least, point[axis]), Infinity));
    const size = [0, 1].map((axis) => outer.reduce((most, point) => Math.max(most, point[axis]), 0) - this.low[axis]);
    const scale = [run.header.geometry.x_scale || 1, 1];
    this.units = scale.map((factor) => Math.max(size[0] * scale[0], size[1]) / 1000 / factor);
    this.size = size.map((length, axis) => length / this.units[axis]);
    this.spacing = Math.sqrt(this.size[0] * this.size[1] / run.rings.flat().length);
    this.outline = this.path(run.rings);
    this.chunks = new Map();
    this.fit();
  }

  local(point) {
    const [x, y] = point.map((value, axis) => (value - this.low[axis]) / this.units[axis]);
    return [x, this.run.header.geometry.y_down ? this.size[1] - y : y];
  }

  path(shapes, closed = true) {
    const path = new Path2D();
    for (const shape of shapes) {
      // closePath() takes time in the length of the whole path.
      (closed ? [...shape, shape[0]] : shape).forEach((point, i) => path[i === 0 ? 'moveTo' : 'lineTo'](...this.local(point)));
    }
    return path;
  }

  /** The paths of a range of a topic's shapes. Whole chunks are kept. */
  noted(topic, from, to, part, name) {
    const paths = [];
    for (let first = from; first < to; first += CHUNK) {
      const end = Math.min(first + CHUNK, to);
      const key = `${name} ${first}`;
      const whole = end - first === CHUNK;
      const path = (whole && this.chunks.get(key)) || this.path(this.run.notes.get(topic).shapes.slice(first, end).map(part));
      if (whole) this.chunks.set(key, path);
      paths.push(path);
    }
    return paths;
  }

  /** Paints a topic's shapes up to a round. Most of them come from a picture taken earlier. */
  paintNoted(topic, round, style, part = (shape) => shape, name = topic) {
    const {shapes, count} = this.run.notes.get(topic);
    const stride = CHUNK * Math.max(2, Math.ceil(shapes.length / CHUNK / KEYFRAMES));
    const paintUpTo = (shown) => {
      const kept = this.steady ? Math.max(0, Math.ceil(shown / stride) - 1) * stride : 0;
      if (kept > 0) this.remembered(`${name} ${kept}`, () => paintUpTo(kept));
      this.paint(this.noted(topic, kept, shown, part, name), ...style);
    };
    paintUpTo(count.at(round));
  }

  /** While the view stays as it is, what `painter` paints is painted once, and then copied. */
  remembered(key, painter) {
    if (!this.steady) return painter();
    const pen = this.pen;
    if (!this.pictures.has(key)) {
      const picture = Object.assign(document.createElement('canvas'), {width: this.canvas.width, height: this.canvas.height});
      this.pen = Object.assign(picture.getContext('2d'), {lineJoin: pen.lineJoin});
      this.pen.setTransform(pen.getTransform());
      painter();
      this.pen = pen;
      this.pictures.set(key, picture);
    }
    pen.save();
    pen.resetTransform();
    pen.drawImage(this.pictures.get(key), 0, 0);
    return pen.restore();
  }

  fit() {
    this.centre = this.size.map((length) => length / 2);
    this.zoom = 1;
  }

  get scale() {
    return this.zoom * Math.min((this.canvas.clientWidth - 48) / this.size[0], (this.canvas.clientHeight - 48) / this.size[1]);
  }

  toScreen(point) {
    const [x, y] = this.local(point);
    return [this.canvas.clientWidth / 2 + (x - this.centre[0]) * this.scale,
      this.canvas.clientHeight / 2 - (y - this.centre[1]) * this.scale];
  }

  /** By pixels. */
  pan(dx, dy) {
    this.centre = [this.centre[0] - dx / this.scale, this.centre[1] + dy / this.scale];
  }

  /** Brings a point to the middle: always, or only if it is out of view. */
  goTo(point, always) {
    const [x, y] = this.toScreen(point);
    if (always || x < 0 || y < 0 || x > this.canvas.clientWidth || y > this.canvas.clientHeight) this.centre = this.local(point);
  }

  /** Keeps still the pixel at that offset from the middle. */
  magnify(factor, dx = 0, dy = 0) {
    this.pan(-dx, -dy);
    this.zoom = Math.min(Math.max(this.zoom * factor, 0.5), 5000);
    this.pan(dx, dy);
  }

  paint(paths, fill, stroke, pixels) {
    const pen = this.pen;
    pen.lineWidth = pixels / this.drawnScale;
    for (const path of paths) {
      pen.fillStyle = fill || '';
      pen.strokeStyle = stroke || '';
      if (fill) pen.fill(path, path === this.outline ? 'evenodd' : 'nonzero');
      if (stroke) pen.stroke(path);
    }
  }

  discs(points, pixels) {
    const paths = [];
    const radius = pixels / this.drawnScale;
    points.forEach((point, i) => {
      if (i % CHUNK === 0) paths.push(new Path2D());
      const [x, y] = this.local(point);
      const path = paths[paths.length - 1];
      if (pixels < 2) {
        path.rect(x - radius, y - radius, 2 * radius, 2 * radius);
      } else {
        path.moveTo(x + radius, y);
        path.arc(x, y, radius, 0, 2 * Math.PI);
      }
    });
    return paths;
  }

  /** `frame` has the round, the crowds, the beams of the lights, and the chosen agent's point and fan. */
  draw(frame) {
    const {canvas, pen} = this;
    const [width, height, ratio] = [canvas.clientWidth, canvas.clientHeight, window.devicePixelRatio];
    [canvas.width, canvas.height] = [width * ratio, height * ratio];
    const scale = this.drawnScale = this.scale;
    pen.setTransform(scale * ratio, 0, 0, -scale * ratio,
        (width / 2 - this.centre[0] * scale) * ratio, (height / 2 + this.centre[1] * scale) * ratio);
    pen.lineJoin = 'bevel';
    const view = [width, height, ratio, scale, ...this.centre].join();
    this.steady = view === this.view;
    if (!this.steady) [this.view, this.pictures] = [view, new Map()];
    const detail = Math.min(1, this.spacing * scale / 45);
    this.drawPolygon(frame, detail);
    const radius = Math.max(1.1, 6.5 * detail);
    this.drawAgents(frame, radius);
    if (this.run.header.adversaries) this.drawTurns(frame, radius);

    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    Object.assign(pen, {font: '600 13px system-ui, sans-serif', fillStyle: '#004a75', strokeStyle: '#fff', lineWidth: 4});
    const largest = frame.crowds.filter(({agents}) => agents.length > 1).sort((a, b) => b.agents.length - a.agents.length);
    this.numbered = detail > 0.5 ? largest : largest.filter(({agents}) => agents.length >= CONVOY).slice(0, MOST_LABELS);
    for (const {point, agents} of this.numbered) this.write(agents.length.toLocaleString('en'), point, -9);
    pen.fillStyle = DRAWN;
    for (const {point, text} of this.run.labels.values()) this.write(text.at(frame.round), point, 18);
  }

  write(text, point, below) {
    const [x, y] = this.toScreen(point);
    for (const method of ['strokeText', 'fillText']) this.pen[method](text, x + 11, y + below);
  }

  drawPolygon({round, chosen}, detail) {
    const fine = detail > 0.15;
    const floor = this.run.has('triangle') ? '#f3e5c3' : '#fff';
    this.remembered('outline', () => this.paint([this.outline], floor, '#7d858e', Math.min(1, 3 * detail)));
    if (fine && this.run.has('trapezoid')) this.drawTrapezoids(round, detail);
    this.paintNoted('triangle', round, ['#fff', fine ? '#a6adb4' : null, 0.9 * detail]);
    if (this.run.phase.at(round) === 'validate') {
      this.paint([this.path(this.shapesBy('candidate', round).slice(-1))], 'rgba(213, 94, 0, 0.25)', ALARM, 2);
    }
    this.paintNoted('channel', round, ['#dfa9c7', '#cc79a7', detail], (shape) => shape.slice(3));
    if (chosen) this.paint([this.path(chosen.fan)], 'rgba(240, 228, 66, 0.6)');
    this.paintNoted('wall', round, [null, '#1c2127', Math.min(2, 5 * detail)]);
    if (fine) this.paintNoted('triplet', round, [null, 'rgba(0, 114, 178, 0.45)', 1.5 * detail], (shape) => this.spoke(shape));
    this.run.links(round).forEach((links, spurt) => {
      this.paint([this.path(links, false)], null, SPURT_COLOURS[spurt % SPURT_COLOURS.length], Math.max(0.5, 1.6 * detail));
    });
    this.paint([this.path(this.shapesBy('segment', round), false)], null, DRAWN, 2);
    this.paint(this.discs(this.shapesBy('point', round).flat(), 4), DRAWN);
  }

  shapesBy(topic, round) {
    const {shapes, count} = this.run.notes.get(topic);
    return shapes.slice(0, count.at(round));
  }

  /** Triangles are later painted over these. */
  drawTrapezoids(round, detail) {
    const cut = (shape) => (shape.cut = shape.cut || this.sight.cutThrough(shape[0]));
    const hasFew = this.run.notes.get('trapezoid').shapes.length <= MOST_CUTS;
    if (hasFew) this.paintNoted('trapezoid', round, [null, '#56b4e9', 1.2 * detail], cut, 'cut');
    this.paintNoted('trapezoid', round, [null, '#009e73', 1.6 * detail], ([own, ...far]) => far.flatMap((point) => [own, point]));
  }

  /** From a triplet's vertex to the middle of the triangle at which it formed. */
  spoke([post, ...corners]) {
    return [post, [0, 1].map((axis) => corners.reduce((sum, corner) => sum + corner[axis] / corners.length, 0))];
  }

  drawAgents({crowds, beams, chosen}, radius) {
    const size = (crowd) => (crowd.agents.length >= CONVOY ? Math.max(5, radius + 2.5) : radius);
    const lines = beams.flatMap(({crowd, seers}) => seers.map(({point}) => [crowd.point, point]));
    this.paint([this.path(lines, false)], null, '#e69f00', 1.3);
    const halo = beams.length > MOST_LABELS ? radius / 2 + 1 : 6;
    for (const {crowd} of beams) this.paint(this.discs([crowd.point], size(crowd) + halo), 'rgba(230, 159, 0, 0.85)');
    this.paint(this.discs(crowds.map(({point}) => point), radius), '#0072b2', radius > 3 ? '#fff' : null, 1.2);
    const few = crowds.filter(({agents}) => agents.length > 1 && agents.length < CONVOY);
    if (radius > 2) this.paint(this.discs(few.map(({point}) => point), radius + 2), null, '#0072b2', 1);
    for (const crowd of crowds.filter(({agents}) => agents.length >= CONVOY)) {
      this.paint(this.discs([crowd.point], size(crowd)), '#0072b2', '#fff', 1.2);
    }
    if (chosen) this.paint(this.discs([chosen.crowd.point], size(chosen.crowd) + 4), null, '#000', 2);
  }

  /** A dot on those who were active, a dashed line ahead of those who are under way, and a cross on the crashed. */
  drawTurns({round, time}, radius) {
    const {run, pen} = this;
    const at = (agent) => run.positionAt(agent, time);
    const indices = run.agents.map((_, agent) => agent);
    const ways = indices.filter((agent) => run.agents[agent].boundFor.at(round))
        .map((agent) => [at(agent), run.agents[agent].boundFor.at(round)]);
    const crashed = indices.filter((agent) => run.agents[agent].crashedIn <= round).map(at);
    const active = (run.active.get(round) || []).map(at);
    pen.setLineDash([6 / this.drawnScale, 4 / this.drawnScale]);
    this.paint([this.path(ways, false)], null, '#0072b2', 1.6);
    pen.setLineDash([]);
    this.paint(this.discs(active, Math.max(1, radius / 2.5)), '#fff');
    const [across, up] = this.units.map((unit) => unit * Math.max(5, radius) / this.drawnScale);
    const strokes = crashed.flatMap(([x, y]) => [1, -1].map((slope) => [[x - across, y - slope * up], [x + across, y + slope * up]]));
    this.paint([this.path(strokes, false)], null, ALARM, 2.5);
    this.marked = {active: active.length, underWay: ways.length, crashed: crashed.length};
  }
}
