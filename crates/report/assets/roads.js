// The links' shapes: traces them beside their centre lines, and finds the one under a pointer.

import { quantile } from "./numbers.js";

/** @import { View } from "./view.js" */

export class Roads {
  /** @param {MapData} data */
  constructor(data) {
    const { from, to, shapes, connectors } = data.links;
    const lines = from.map((node, link) => [data.nodes[node] ?? [0, 0], data.nodes[to[link]] ?? [0, 0]]);
    for (const [link, ...steps] of shapes) {
      let [x, y] = [0, 0];
      lines[link] = [];
      for (let i = 0; i < steps.length; i += 2) {
        if (i > 0 && steps[i] === 0 && steps[i + 1] === 0) continue;
        [x, y] = [x + steps[i], y + steps[i + 1]];
        lines[link].push([x, y]);
      }
    }

    /** Where each link's vertices start. */
    this.first = new Uint32Array(lines.length + 1);
    for (const [link, line] of lines.entries()) this.first[link + 1] = this.first[link] + 4 * line.length;
    /** For each vertex: x, y, and the step that moves it one unit to the right of travel. */
    this.vertices = new Float64Array(this.first[lines.length]);
    /** For each link: left, top, right, bottom. */
    this.boxes = new Float64Array(4 * lines.length);
    this.lengths = new Float64Array(lines.length);
    for (const [link, line] of lines.entries()) this.#store(link, line);

    this.connectors = new Set(connectors);
    this.streets = [...lines.keys()].filter((link) => !this.connectors.has(link));
    const lengths = this.streets.map((link) => this.lengths[link]).filter((length) => length > 0);
    this.typicalLength = quantile(lengths, 0.5) || 1;
  }

  /**
   * @param {number} link
   * @param {number[][]} line
   */
  #store(link, line) {
    const normals = line.slice(1).map(([x, y], i) => {
      const [dx, dy] = [x - line[i][0], y - line[i][1]];
      const length = Math.hypot(dx, dy);
      this.lengths[link] += length;
      return length > 0 ? [-dy / length, dx / length] : [0, 0];
    });
    const box = [Infinity, Infinity, -Infinity, -Infinity];
    for (const [i, [x, y]] of line.entries()) {
      const before = normals[i - 1] ?? normals[i] ?? [0, 0];
      const after = normals[i] ?? before;
      // A mitre, cut short at sharp bends.
      const mitre = Math.max(1 + before[0] * after[0] + before[1] * after[1], 0.6);
      this.vertices.set(
        [x, y, (before[0] + after[0]) / mitre, (before[1] + after[1]) / mitre],
        this.first[link] + 4 * i,
      );
      box.splice(0, 4, Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x), Math.max(box[3], y));
    }
    this.boxes.set(box, 4 * link);
  }

  /**
   * Those of `links` that may reach into a box of pixels.
   * @param {number[]} links
   * @param {View} view
   * @param {Box} pixels
   */
  within(links, view, pixels) {
    const [[left, top], [right, bottom]] = pixels.map((corner) => view.toMap(corner));
    const { boxes } = this;
    return links.filter(
      (link) =>
        boxes[4 * link] <= right &&
        boxes[4 * link + 1] <= bottom &&
        boxes[4 * link + 2] >= left &&
        boxes[4 * link + 3] >= top,
    );
  }

  /**
   * @param {number[]} links
   * @returns {Point[]} the corners of their boxes
   */
  corners(links) {
    const { boxes } = this;
    return links.flatMap((link) => [
      /** @type {Point} */ ([boxes[4 * link], boxes[4 * link + 1]]),
      /** @type {Point} */ ([boxes[4 * link + 2], boxes[4 * link + 3]]),
    ]);
  }

  /**
   * Draws a link `offset` pixels to the right of its centre line.
   * @param {Pen} pen
   * @param {View} view
   * @param {number} link
   * @param {number} offset
   */
  trace(pen, { scale, shift }, link, offset) {
    const { vertices, first } = this;
    for (let i = first[link]; i < first[link + 1]; i += 4) {
      const x = vertices[i] * scale + shift[0] + vertices[i + 2] * offset;
      const y = vertices[i + 1] * scale + shift[1] + vertices[i + 3] * offset;
      if (i === first[link]) pen.moveTo(x, y);
      else pen.lineTo(x, y);
    }
  }

  /**
   * A link's straight pieces, in pixels.
   * @param {View} view
   * @param {number} link
   * @param {number} offset
   */
  segments(view, link, offset) {
    /** @type {Point[]} */
    const points = [];
    /** @type {Pen["lineTo"]} */
    const add = (x, y) => void points.push([x, y]);
    this.trace({ moveTo: add, lineTo: add }, view, link, offset);
    return points.slice(1).map(([endX, endY], i) => {
      const [x, y] = points[i];
      return { x, y, dx: endX - x, dy: endY - y, length: Math.hypot(endX - x, endY - y) };
    });
  }

  /**
   * The pixel at a share of the way along a link.
   * @param {View} view
   * @param {number} link
   * @param {number} offset
   * @param {number} share
   * @returns {Point}
   */
  along(view, link, offset, share) {
    const segments = this.segments(view, link, offset);
    let left = segments.reduce((sum, { length }) => sum + length, 0) * share;
    for (const { x, y, dx, dy, length } of segments) {
      if (left < length) return [x + (dx * left) / length, y + (dy * left) / length];
      left -= length;
    }
    return view.toPixel([this.boxes[4 * link], this.boxes[4 * link + 1]]);
  }

  /**
   * The nearest link within `reach` pixels. The side of the street decides the direction.
   * @param {number[][]} groups the links to look among
   * @param {View} view
   * @param {Point} pixel
   * @param {number} reach
   */
  nearest(groups, view, [px, py], reach) {
    /** @type {number | null} */
    let found = null;
    let least = reach;
    /** @type {Box} */
    const around = [
      [px - reach, py - reach],
      [px + reach, py + reach],
    ];
    for (const link of groups.flatMap((links) => this.within(links, view, around))) {
      for (const { x, y, dx, dy, length } of this.segments(view, link, 1)) {
        const along = Math.min(Math.max(((px - x) * dx + (py - y) * dy) / (length * length || 1), 0), 1);
        const distance = Math.hypot(x + along * dx - px, y + along * dy - py);
        if (distance < least) [found, least] = [link, distance];
      }
    }
    return found;
  }
}
