// Draws a layer's links, and its legend's samples, on any painter.

import { INK, inkOn } from "./colours.js";
import { clamp } from "./numbers.js";

/** @import { Roads } from "./roads.js" */
/** @import { View } from "./view.js" */

/**
 * A plain road's width in pixels: thin where links are crowded, bold where there is room.
 * @param {Roads} roads
 * @param {View} view
 */
export function roadWidth(roads, view) {
  return clamp(0.27 * Math.sqrt(roads.typicalLength * view.scale), 0.5, 2.4);
}

/**
 * @param {Painter} painter
 * @param {Roads} roads
 * @param {View} view
 * @param {Stroke[]} strokes
 * @returns {number} how many links were in view
 */
export function paintStrokes(painter, roads, view, strokes) {
  const MARGIN = 30;
  const unit = roadWidth(roads, view);
  const placed = strokes.map((stroke) => {
    const width = Math.max(stroke.weight * unit, stroke.least ?? 0);
    const edge = stroke.outlined ? clamp(0.55 * unit, 0.7, 1.2) : 0;
    const offset = 0.3 * unit + edge + width * (0.5 + (stroke.rank ?? 0));
    const links = roads.within(stroke.links, view, [
      [-MARGIN, -MARGIN],
      [view.width + MARGIN, view.height + MARGIN],
    ]);
    return { ...stroke, links, width, edge, offset };
  });
  /** @type {(stroke: (typeof placed)[0], ink: Ink) => void} */
  const draw = ({ links, offset }, ink) => {
    if (links.length === 0) return;
    painter.path(ink, (pen) => {
      for (const link of links) roads.trace(pen, view, link, offset);
    });
  };
  /** @param {(typeof placed)[0]} stroke */
  const fill = (stroke) => draw(stroke, { stroke: stroke.colour, width: stroke.width });
  const outlined = placed.filter((stroke) => stroke.outlined);
  for (const stroke of placed) if (!stroke.outlined) fill(stroke);
  for (const stroke of outlined) draw(stroke, { stroke: INK, width: stroke.width + 2 * stroke.edge });
  for (const stroke of outlined) fill(stroke);
  for (const stroke of outlined)
    if (stroke.hollow) draw(stroke, { stroke: "#fff", width: 0.3 * stroke.width, dashed: true });
  for (const { arrows, links, colour, width, offset } of placed) {
    const long = arrows ? links.filter((link) => roads.lengths[link] * view.scale > 22 + 2 * width) : [];
    if (long.length === 0) continue;
    painter.path({ fill: colour }, (pen) => {
      for (const link of long) traceArrow(pen, roads.segments(view, link, offset), 2.5 + 0.75 * width);
    });
  }
  return placed.reduce((sum, stroke) => sum + stroke.links.length, 0);
}

/**
 * An arrowhead halfway along a line.
 * @param {Pen} pen
 * @param {ReturnType<Roads["segments"]>} segments
 * @param {number} size
 */
function traceArrow(pen, segments, size) {
  let left = segments.reduce((sum, { length }) => sum + length, 0) / 2;
  for (const { x, y, dx, dy, length } of segments) {
    if (left < length) {
      const [midX, midY] = [x + (dx * left) / length, y + (dy * left) / length];
      const [u, v] = [(dx * size) / length, (dy * size) / length];
      pen.moveTo(midX + u, midY + v);
      pen.lineTo(midX - 0.8 * u - v, midY - 0.8 * v + u);
      pen.lineTo(midX - 0.8 * u + v, midY - 0.8 * v - u);
      return;
    }
    left -= length;
  }
}

/**
 * A ring for an origin, a square for a destination.
 * @param {Painter} painter
 * @param {End} end
 * @param {Point} at
 * @param {number} size
 */
export function paintEnd(painter, end, [x, y], size) {
  if (end === "origin") {
    painter.circle({ fill: "#fff", stroke: INK, width: 2 }, [x, y], size);
    return;
  }
  const half = 0.85 * size;
  painter.path({ fill: INK, stroke: "#fff", width: 1 }, (pen) => {
    pen.moveTo(x - half, y - half);
    for (const [u, v] of [
      [1, -1],
      [1, 1],
      [-1, 1],
      [-1, -1],
    ])
      pen.lineTo(x + u * half, y + v * half);
  });
}

/**
 * A number on a disc.
 * @param {Painter} painter
 * @param {Point} at
 * @param {string} text
 * @param {string} colour
 */
export function paintBadge(painter, [x, y], text, colour) {
  painter.circle({ fill: colour, stroke: "#fff", width: 1.2 }, [x, y], text.length > 2 ? 11 : 8.5);
  painter.text({ size: 10.5, bold: true, centred: true, colour: inkOn(colour) }, [x, y + 3.7], text);
}

/**
 * A legend entry's sample, 28 pixels wide.
 * @param {Painter} painter
 * @param {LegendEntry} entry
 * @param {Point} at its left end
 */
export function paintSample(painter, entry, [x, y]) {
  if ("end" in entry) {
    paintEnd(painter, entry.end, [x + 14, y], 5);
    return;
  }
  if (entry.round) {
    painter.circle({ fill: entry.colour, stroke: "#fff" }, [x + 14, y], 6.5);
    return;
  }
  /** @param {Pen} pen */
  const line = (pen) => {
    pen.moveTo(x + 4, y);
    pen.lineTo(x + 24, y);
  };
  if (entry.outlined) painter.path({ stroke: INK, width: 2.2 * entry.weight + 2.4 }, line);
  painter.path({ stroke: entry.colour, width: 2.2 * entry.weight }, line);
  if (entry.hollow) painter.path({ stroke: "#fff", width: 1.5, dashed: true }, line);
  if (entry.badge) paintBadge(painter, [x + 14, y], entry.badge, entry.colour);
}
