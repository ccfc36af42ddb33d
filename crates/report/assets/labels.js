// Draws a whole layer: its links, its discs, and as many numbers and street names as have room.

import { INK } from "./colours.js";
import { clamp } from "./numbers.js";
import { paintBadge, paintStrokes, roadWidth } from "./scene.js";

/** @import { View } from "./view.js" */

const NAME_SIZE = 11;
/** A little over an average letter's width, so that no painter need measure text. */
const LETTER = 0.6 * NAME_SIZE;
/** One name for this many square pixels leaves the roads to be seen. */
const ROOM_FOR_A_NAME = 11_000;

/** The parts of a picture that labels have taken, in small squares. */
class Room {
  static SQUARE = 8;
  /** @type {Set<number>} */
  #taken = new Set();

  /**
   * @param {Point[]} pixels
   * @param {number} reach
   */
  #squaresAround(pixels, reach) {
    const squares = [];
    const square = (/** @type {number} */ at) => Math.floor(at / Room.SQUARE);
    for (const [x, y] of pixels)
      for (let across = square(x - reach); across <= square(x + reach); across++)
        for (let down = square(y - reach); down <= square(y + reach); down++) squares.push(across * 4096 + down);
    return squares;
  }

  /**
   * @param {Point[]} pixels
   * @param {number} reach
   */
  take(pixels, reach) {
    for (const key of this.#squaresAround(pixels, reach)) this.#taken.add(key);
  }

  /**
   * Takes the squares around some pixels, unless any is taken.
   * @param {Point[]} pixels
   * @param {number} reach
   */
  claim(pixels, reach) {
    const isFree = !this.#squaresAround(pixels, reach).some((key) => this.#taken.has(key));
    if (isFree) this.take(pixels, reach);
    return isFree;
  }
}

/**
 * Pixels along a straight line, close enough to miss no square.
 * @param {Point} from
 * @param {Point} to
 * @returns {Point[]}
 */
function pixelsBetween([x, y], [endX, endY]) {
  const steps = clamp(Math.ceil(Math.hypot(endX - x, endY - y) / Room.SQUARE), 1, 500);
  return Array.from({ length: steps + 1 }, (_, i) => [x + ((endX - x) * i) / steps, y + ((endY - y) * i) / steps]);
}

/**
 * @param {Painter} painter
 * @param {Scene} scene
 * @param {View} seen the middle part of the scene's view that the reader sees, where labels go
 * @returns {number} how many links were in view
 */
export function paintLayer(painter, scene, seen) {
  const { data, roads, view, layer } = scene;
  const drawn = paintStrokes(painter, roads, view, layer.strokes);
  const [left, top] = [(view.width - seen.width) / 2 + 10, (view.height - seen.height) / 2 + 10];
  /** @type {Box} */
  const box = [
    [left, top],
    [view.width - left, view.height - top],
  ];
  const room = new Room();
  for (const node of layer.ends?.flat() ?? []) room.take([view.toPixel(data.nodes[node] ?? [0, 0])], 5);
  // The scale bar, and the buttons that zoom.
  room.take(pixelsBetween([left, box[1][1] - 10], [left + 125, box[1][1] - 10]), 10);
  room.take(pixelsBetween([box[1][0] - 17, top], [box[1][0] - 17, top + 100]), 17);
  paintSpots(painter, scene, room);
  for (const { text, colour, links } of layer.badges ?? []) {
    for (const link of roads.within(links, view, box)) {
      const places = [0.5, 0.3, 0.7, 0.15, 0.85].map((share) =>
        roads.along(view, link, 1.5 * roadWidth(roads, view), share),
      );
      const at = places.find((place) => isInside(place, box) && room.claim([place], 7));
      if (!at) continue;
      paintBadge(painter, at, text, colour);
      break;
    }
  }
  if (layer.named) paintStreetNames(painter, scene, room, box);
  return drawn;
}

/** @type {(pixel: Point, box: Box) => boolean} */
const isInside = ([x, y], [low, high]) => x >= low[0] && y >= low[1] && x <= high[0] && y <= high[1];

/**
 * @param {Painter} painter
 * @param {Scene} scene
 * @param {Room} room
 */
function paintSpots(painter, { data, view, layer: { spots = [] } }, room) {
  const [[left, top], [right, bottom]] = data.frame;
  const spacing = view.scale * Math.sqrt(((right - left) * (bottom - top)) / spots.length);
  for (const { node, colour, size } of spots) {
    const point = data.nodes[node];
    if (!point || !view.shows(view.toPixel(point))) continue;
    const radius = Math.max(size * clamp(0.22 * spacing, 4, 15), 2.2);
    painter.circle({ fill: colour, stroke: "#fff", width: 0.7 }, view.toPixel(point), radius);
    room.take([view.toPixel(point)], 0.7 * radius);
  }
}

/** @typedef {{ at: Point, length: number, turn: Point }} Piece a link, with twice its angle as a vector of its length */

/**
 * Names the streets that trucks use, and then the others from the widest and longest down.
 * @param {Painter} painter
 * @param {Scene} scene
 * @param {Room} room
 * @param {Box} box
 */
function paintStreetNames(painter, { data, roads, view, design, layer }, room, box) {
  const { streets, lanes, from, to } = data.links;
  const [reserved, routed] = [new Set(design.reserved), new Set(design.tasks.flatMap((task) => task.links))];
  /** @type {Map<string, { links: number[], rank: number, size: number }>} */
  const byName = new Map();
  for (const link of roads.within(roads.streets, view, box)) {
    if (!streets[link]) continue;
    const street = byName.get(streets[link]) ?? { links: [], rank: 0, size: 0 };
    byName.set(streets[link], street);
    street.links.push(link);
    street.rank = Math.max(street.rank, reserved.has(link) ? 2 : Number(routed.has(link)));
    street.size += roads.lengths[link] * lanes[link];
  }
  /** @type {(link: number) => Piece} */
  const piece = (link) => {
    const [a, b] = [from[link], to[link]].map((node) => data.nodes[node] ?? [0, 0]);
    const [angle, length] = [2 * Math.atan2(b[1] - a[1], b[0] - a[0]), roads.lengths[link] * view.scale];
    return { at: roads.along(view, link, 0, 0.5), length, turn: [length * Math.cos(angle), length * Math.sin(angle)] };
  };
  const designed = roads.within([...reserved, ...routed], view, box);
  let left = ((box[1][0] - box[0][0]) * (box[1][1] - box[0][1])) / ROOM_FOR_A_NAME;
  for (const [name, { links, rank, size }] of [...byName].sort(([, a], [, b]) => b.rank - a.rank || b.size - a.size)) {
    const text = name.length > 28 ? `${name.slice(0, 27)}…` : name;
    const width = LETTER * text.length;
    if (left < 1) return;
    // The other streets' names keep off the design.
    for (const link of rank === 0 ? designed.splice(0) : [])
      for (const { x, y, dx, dy } of roads.segments(view, link, 2))
        room.take(pixelsBetween([x, y], [x + dx, y + dy]), 0);
    if (size * view.scale < width) continue;
    const pieces = links.map(piece);
    const preferred = pieces.filter((_, i) => reserved.has(links[i]));
    // Only the layers of a design, which have numbers, draw the other streets thin.
    const aside = 5 + (rank > 0 || !layer.badges ? 3.6 : 1.5) * Math.max(roadWidth(roads, view), 1);
    const onLane = placeAlong(preferred, pieces, width, aside, room, box);
    const place = onLane ?? placeAlong(pieces, pieces, width, aside, room, box);
    if (!place) continue;
    left--;
    const lettering = { size: NAME_SIZE, centred: true, halo: true, angle: place.angle };
    painter.text({ ...lettering, bold: onLane !== null, colour: rank > 0 ? INK : "#5d6975" }, place.at, text);
  }
}

/**
 * A free place for a name beside a straight stretch of its street: its baseline's middle and angle.
 * @param {Piece[]} candidates
 * @param {Piece[]} pieces the whole street
 * @param {number} width
 * @param {number} aside how far the name's middle is from the street's
 * @param {Room} room
 * @param {Box} box
 */
function placeAlong(candidates, pieces, width, aside, room, box) {
  const TRIES = 12;
  const stride = Math.ceil(candidates.length / TRIES);
  for (let i = 0; i < candidates.length; i += stride) {
    // From the middle of the list, which tends to be the middle of the street.
    const { at } = candidates[(i + (candidates.length >> 1)) % candidates.length];
    const near = pieces.filter((other) => Math.hypot(other.at[0] - at[0], other.at[1] - at[1]) <= width / 2);
    const length = near.reduce((sum, other) => sum + other.length, 0);
    const [u, v] = [0, 1].map((axis) => near.reduce((sum, other) => sum + other.turn[axis], 0));
    if (length < 0.8 * width || Math.hypot(u, v) < 0.8 * length) continue;
    const angle = Math.atan2(v, u) / 2;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    /** @type {(along: number, down: number) => Point} */
    const shifted = (along, down) => [at[0] + along * cos - down * sin, at[1] + along * sin + down * cos];
    for (const down of [-aside, aside]) {
      const line = pixelsBetween(shifted(-width / 2, down), shifted(width / 2, down));
      if (line.every((pixel) => isInside(pixel, box)) && room.claim(line, 3))
        return { at: shifted(0, down + 0.35 * NAME_SIZE), angle };
    }
  }
  return null;
}
