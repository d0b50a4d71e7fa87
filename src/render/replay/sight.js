/* exported Sight, distance */
// Visibility by triangular expansion, in floating point. It serves the picture alone.

'use strict';

const cross = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
const distance = (a, b) => Math.hypot(b[0] - a[0], b[1] - a[1]);

class Sight {
  /** `mesh` has the origin and the twin of each half-edge. */
  constructor(vertices, mesh) {
    this.vertices = vertices;
    this.mesh = mesh;
    this.slack = 1e-9 * vertices.reduce((most, [x, y]) => Math.max(most, x, y), 0);
  }

  tail(edge) {
    return this.vertices[this.mesh[2 * edge]];
  }

  static next(edge) {
    return edge % 3 === 2 ? edge - 2 : edge + 1;
  }

  holds([a, b, c], point) {
    const near = (axis) => point[axis] >= Math.min(a[axis], b[axis], c[axis]) - this.slack &&
        point[axis] <= Math.max(a[axis], b[axis], c[axis]) + this.slack;
    const within = (from, to) => cross(from, to, point) >= -this.slack * distance(from, to);
    return near(0) && near(1) && within(a, b) && within(b, c) && within(c, a);
  }

  /** The vertical segment through a point, from wall to wall. */
  cutThrough(eye) {
    const heights = this.from(eye).filter(([, b, c]) => b[0] !== c[0] && (b[0] - eye[0]) * (c[0] - eye[0]) <= 0)
        .map(([, b, c]) => b[1] + (c[1] - b[1]) * (eye[0] - b[0]) / (c[0] - b[0]));
    return [Math.min(eye[1], ...heights), Math.max(eye[1], ...heights)].map((y) => [eye[0], y]);
  }

  /** The visibility polygon as a fan of triangles, without its spikes. `rays` has the vertices at their sides. */
  from(eye) {
    const pending = [];
    for (let first = 0; 2 * first < this.mesh.length; first += 3) {
      const corners = [this.tail(first), this.tail(first + 1), this.tail(first + 2)];
      if (!this.holds(corners, eye)) continue;
      corners.forEach((right, side) => {
        const left = corners[(side + 1) % 3];
        if (cross(right, left, eye) > this.slack * distance(right, left)) pending.push([first + side, right, left]);
      });
    }
    const fan = Object.assign([], {rays: []});
    while (pending.length > 0) {
      const [edge, right, left] = pending.pop();
      const entry = this.mesh[2 * edge + 1];
      if (entry < 0) {
        fan.push([eye, this.hit(eye, right, edge), this.hit(eye, left, edge)]);
        fan.rays.push(right, left);
        continue;
      }
      const leftExit = Sight.next(Sight.next(entry));
      const apex = this.tail(leftExit);
      const pastRight = cross(eye, right, apex) > 0;
      const beforeLeft = cross(eye, apex, left) > 0;
      if (pastRight) pending.push([Sight.next(entry), right, beforeLeft ? apex : left]);
      if (beforeLeft) pending.push([leftExit, pastRight ? apex : right, left]);
    }
    return fan;
  }

  hit(eye, toward, wall) {
    const [a, b] = [this.tail(wall), this.tail(Sight.next(wall))];
    const share = cross(a, b, eye) / (cross(a, b, eye) - cross(a, b, toward));
    return eye.map((value, axis) => value + (toward[axis] - value) * share);
  }

  /** Those of the crowds that an eye sees. A line of sight that grazes a vertex goes on as that vertex sees. */
  seenFrom(eye, crowds, fan = this.from(eye)) {
    const seen = new Set(this.within(fan, crowds));
    const bearing = ([x, y]) => Math.round(Math.atan2(y - eye[1], x - eye[0]) * 1e6);
    const unseen = new Map();
    for (const crowd of crowds.filter((other) => !seen.has(other))) {
      unseen.set(bearing(crowd.point), [...unseen.get(bearing(crowd.point)) || [], crowd]);
    }
    for (const vertex of new Set(unseen.size > 0 ? fan.rays : [])) {
      const isBehind = ({point}) => distance(eye, point) > distance(eye, vertex) + distance(vertex, point) / 2 &&
          Math.abs(cross(eye, point, vertex)) <= this.slack * distance(eye, point) / 1000;
      const behind = [-1, 0, 1].flatMap((step) => unseen.get(bearing(vertex) + step) || []).filter(isBehind);
      if (behind.length === 0 || distance(eye, vertex) <= this.slack) continue;
      for (const crowd of this.seenFrom(vertex, behind)) seen.add(crowd);
    }
    return [...seen];
  }

  /** Those of the crowds that are in a fan. */
  within(fan, crowds) {
    const corners = fan.flat();
    const range = (axis) => corners.reduce(([low, high], corner) => [Math.min(low, corner[axis]), Math.max(high, corner[axis])],
        [Infinity, -Infinity]);
    const box = [range(0), range(1)];
    const near = (point) => box.every(([low, high], axis) => point[axis] >= low - this.slack && point[axis] <= high + this.slack);
    return crowds.filter(({point}) => near(point) && fan.some((triangle) => this.holds(triangle, point)));
  }
}
