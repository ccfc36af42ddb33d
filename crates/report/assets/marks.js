// What lies over the roads: nodes, tasks' ends, what is chosen, and the scale.

import { HIGHLIGHT, INK, RESERVED, taskColour } from "./colours.js";
import { clamp, roundDown, written } from "./numbers.js";
import { paintEnd, paintStrokes, roadWidth } from "./scene.js";

/** @import { View } from "./view.js" */

/**
 * How strongly the layer shows: it fades behind a route, a journey or a stage.
 * @param {Target | null} chosen
 */
export function layerOpacity(chosen) {
  return chosen && ["task", "pair", "stage"].includes(chosen.kind) ? 0.4 : 1;
}

/**
 * @param {Painter} painter
 * @param {Scene} scene
 */
export function paintMarks(painter, scene) {
  const { data, roads, view, layer, design, chosen, hovered } = scene;
  for (const target of [chosen, hovered]) if (target) paintHighlight(painter, scene, target);
  const task = chosen?.kind === "task" ? design.tasks[chosen.ids[0]] : null;
  if (chosen && task) {
    paintStrokes(painter, roads, view, [
      { links: task.links, colour: taskColour(chosen.ids[0]), weight: 3.2, least: 4.5, arrows: true },
    ]);
  }
  const journey = task ? [task.origin, task.destination] : chosen?.kind === "pair" ? chosen.ids : null;
  const ends = journey ? [journey] : (layer.ends ?? []);
  const pixels = ends.map((nodes) =>
    nodes.map((node) => data.nodes[node]).map((point) => point && view.toPixel(point)),
  );
  const [start, finish] = pixels[0] ?? [];
  if (chosen?.kind === "pair" && start && finish) {
    painter.path({ stroke: INK, width: 2, dashed: true }, (pen) => {
      pen.moveTo(...start);
      pen.lineTo(...finish);
    });
  }
  paintNodes(painter, scene, new Set(ends.flat()));
  const size = journey ? 7 : 3 + 1.6 * roadWidth(roads, view);
  const origins = new Set(ends.map(([origin]) => origin));
  for (const [origin] of pixels) if (origin) paintEnd(painter, "origin", origin, size);
  for (const [i, [, destination]] of pixels.entries()) {
    // Inside the ring, where a node is both.
    if (destination) paintEnd(painter, "destination", destination, origins.has(ends[i][1]) ? 0.6 * size : size);
  }
  if (journey) {
    for (const [i, word] of ["From", "To"].entries()) {
      const at = pixels[0][i];
      if (!at || !view.shows(at)) continue;
      const label = `${word} ${data.nodeNames[journey[i]]}`;
      const x = clamp(at[0], 5 * label.length, view.width - 5 * label.length);
      painter.text({ size: 13, bold: true, halo: true, centred: true }, [x, at[1] + (i === 0 ? -14 : 24)], label);
    }
  }
  paintScale(painter, data, view);
}

/**
 * @param {Painter} painter
 * @param {Scene} scene
 * @param {Target} target
 */
function paintHighlight(painter, { data, roads, view }, { kind, ids }) {
  const lit = { colour: HIGHLIGHT, weight: 2.8, least: 4, outlined: true };
  if (kind === "link") paintStrokes(painter, roads, view, [{ links: ids, ...lit }]);
  if (kind === "corridor") paintStrokes(painter, roads, view, [{ links: data.corridors[ids[0]], ...lit }]);
  if (kind === "stage") {
    const built = { links: data.stages.slice(0, ids[0]).flat(), colour: RESERVED, weight: 2.8, least: 3.5 };
    paintStrokes(painter, roads, view, [built, { links: data.stages[ids[0]], ...lit }]);
  }
  const zone = kind === "zone" && data.nodes[ids[0]];
  if (!zone) return;
  painter.circle({ stroke: INK, width: 5 }, view.toPixel(zone), 14);
  painter.circle({ stroke: HIGHLIGHT, width: 3 }, view.toPixel(zone), 14);
}

/**
 * Names the nodes, once there is room.
 * @param {Painter} painter
 * @param {Scene} scene
 * @param {Set<number>} marked those that get a mark of their own
 */
function paintNodes(painter, { data, roads, view, layer, chosen }, marked) {
  const MOST = 90;
  // Street names say more, so they get the room first.
  if (layer.spots || roads.typicalLength * view.scale < (layer.named ? 150 : 42)) return;
  const { from, to } = data.links;
  const near = roads.within(roads.streets, view, [
    [0, 0],
    [view.width, view.height],
  ]);
  const nodes = new Set(near.flatMap((link) => [from[link], to[link]]));
  if (nodes.size > MOST) return;
  /** @type {Point[]} */
  const named = [];
  for (const node of nodes) {
    const at = view.toPixel(data.nodes[node] ?? [0, 0]);
    if (!view.shows(at) || (marked.has(node) && layerOpacity(chosen) < 1)) continue;
    if (!marked.has(node))
      painter.circle({ fill: "#fff", stroke: "#8894a0", width: 1 }, at, 1.5 * roadWidth(roads, view));
    const name = data.nodeNames[node];
    if (named.some(([x, y]) => Math.abs(x - at[0]) < 7 * name.length + 4 && Math.abs(y - at[1]) < 13)) continue;
    named.push(at);
    const x = Math.min(at[0] + 9, view.width - 7 * name.length);
    painter.text({ size: 11, colour: "#4d5966", halo: true }, [x, Math.max(at[1] - 9, 11)], name);
  }
}

/**
 * @param {Painter} painter
 * @param {MapData} data
 * @param {View} view
 */
function paintScale(painter, { metresPerUnit, lengthUnit }, view) {
  if (!metresPerUnit) return;
  const metresPerPixel = metresPerUnit / view.scale;
  const longest = 120 * metresPerPixel;
  /** @type {[string, number][]} */
  const [large, small] =
    lengthUnit === "miles"
      ? [
          ["mi", 1609.344],
          ["ft", 0.3048],
        ]
      : [
          ["km", 1000],
          ["m", 1],
        ];
  const [unit, metres] = longest >= large[1] ? large : small;
  const length = roundDown(longest / metres);
  const [x, y, width] = [14, view.height - 14, (length * metres) / metresPerPixel];
  for (const ink of [
    { stroke: "#fff", width: 4.5 },
    { stroke: INK, width: 1.5 },
  ]) {
    painter.path(ink, (pen) => {
      pen.moveTo(x, y - 5);
      pen.lineTo(x, y);
      pen.lineTo(x + width, y);
      pen.lineTo(x + width, y - 5);
    });
  }
  painter.text({ size: 12, halo: true, centred: true }, [x + width / 2, y - 7], `${written(length)} ${unit}`);
}
