// The panel beside the map: the legend, and the details of what is pointed at.

import { element, svgElement } from "./dom.js";
import { loadOf } from "./layers.js";
import { signed, written } from "./numbers.js";
import { paintSample } from "./scene.js";
import { svgPainter } from "./svg.js";

/** @typedef {{ title: string, subtitle: string, rows: string[][] }} Details */

/**
 * @param {HTMLElement} box
 * @param {Layer} layer
 * @param {(target: Target) => void} choose
 */
export function showLegend(box, layer, choose) {
  const entries = layer.legend.map((entry) => {
    const sample = svgElement("svg", { width: 28, height: 16, "aria-hidden": "true" });
    paintSample(svgPainter(sample), entry, [0, 8]);
    const target = "target" in entry && entry.target;
    const label = target
      ? element("button", { type: "button", onclick: () => choose(target) }, entry.label)
      : entry.label;
    return element("li", {}, sample, label);
  });
  box.replaceChildren(
    element("h3", {}, layer.title),
    element("p", { className: "note" }, layer.unit),
    element("ul", {}, ...entries),
  );
}

/**
 * @param {HTMLElement} box
 * @param {Scene} scene
 * @param {Period | undefined} period a trade-off has none
 */
export function showDetails(box, scene, period) {
  const { data, design, layer } = scene;
  const target = scene.hovered ?? scene.chosen;
  box.classList.toggle("filled", target !== null);
  if (!target) {
    const hint = `Point at a ${layer.spots ? "zone" : "link"}, or tap it, for its details.`;
    box.replaceChildren(element("p", { className: "note" }, hint));
    return;
  }
  const [id, other] = target.ids;
  const { title, subtitle, rows } = {
    link: () => linkDetails(data, design, period, id),
    task: () => taskDetails(data, design, id),
    zone: () => zoneDetails(data, period, id),
    pair: () => ({ title: "Journey", subtitle: between(data, id, other), rows: [] }),
    corridor: () => rowDetails(target, `Corridor ${id + 1}`),
    stage: () => rowDetails(target, `Stage ${id + 1}`),
    design: () => rowDetails(target, design.name),
  }[target.kind]();
  const pairs = rows
    .filter(([, value]) => value)
    .flatMap(([label, value]) => [element("dt", {}, label), element("dd", {}, value)]);
  box.replaceChildren(
    element("h3", {}, title),
    element("p", { className: "note" }, subtitle),
    element("dl", { className: "pairs" }, ...pairs),
  );
}

/**
 * @param {MapData} data
 * @param {number} from
 * @param {number} to
 */
function between(data, from, to) {
  return `from ${data.nodeNames[from]} to ${data.nodeNames[to]}`;
}

/**
 * What a target's row in its table says, after the first column.
 * @param {Target} target
 * @param {string} title
 * @returns {Details}
 */
function rowDetails({ kind, ids }, title) {
  const row = document.querySelector(`tr[data-target="${kind} ${ids[0]}"]`);
  const headings = row?.closest("table")?.querySelectorAll("thead button") ?? [];
  const rows = [...headings].map((heading, i) => {
    const [value, unit] = [row?.children[i], heading.querySelector("small")].map((it) => it?.textContent ?? "");
    return [heading.firstChild?.textContent ?? "", value && `${value} ${unit}`];
  });
  return { title, subtitle: "", rows: rows.slice(1) };
}

/**
 * @param {MapData} data
 * @param {Design} design
 * @param {Period | undefined} period
 * @param {number} link
 * @returns {Details}
 */
function linkDetails(data, design, period, link) {
  const MOST_TASKS = 8;
  const { names, streets, from, to, lanes, length, access } = data.links;
  const isReserved = design.reserved.includes(link);
  const use = isReserved ? ", one reserved" : access[link] === "e" ? ", one for trucks already" : "";
  const tasks = design.tasks.filter((task) => task.links.includes(link)).map((task) => task.name);
  /** @param {number[][]} groups */
  const numberIn = (groups) => `${groups.findIndex((links) => links.includes(link)) + 1 || ""}`;
  const rows = [
    ["Corridor", numberIn(data.corridors)],
    ["Stage", data.stages.length > 1 ? numberIn(data.stages) : ""],
    ["Lanes", `${lanes[link]}${use}`],
    ...(period ? trafficRows(data, period, link, isReserved) : []),
    ["Length", length[link] > 0 ? `${written(length[link])} ${data.lengthUnit}` : ""],
    ["Trucks", data.designs.length > 0 ? ({ m: "in mixed traffic", c: "not allowed" }[access[link]] ?? "") : ""],
    ["Tasks", tasks.length > MOST_TASKS ? written(tasks.length) : tasks.join(", ")],
  ];
  const subtitle = [streets[link], between(data, from[link], to[link])].filter(Boolean).join(", ");
  return { title: `Link ${names[link]}`, subtitle, rows };
}

/**
 * @param {MapData} data
 * @param {Period} period
 * @param {number} link
 * @param {boolean} isReserved
 */
function trafficRows(data, period, link, isReserved) {
  const { capacity, preload, functions } = data.links;
  /** @param {number[]} changes */
  const change = (changes) => (changes[link] ? ` (${signed(changes[link])})` : "");
  const vehicles = data.classes.length > 0 ? "cars’ worth" : "vehicles";
  const counted = data.counts.find(([other]) => other === link);
  return [
    ["Flow", `${written(period.flow[link])} ${vehicles}${change(period.flowChange)}`],
    ...data.classes.map((name, i) => [name, `${written(period.classFlows[i][link])} vehicles`]),
    ["Preload", preload[link] ? written(preload[link]) : ""],
    ["Selected trips", period.selectedLinks.length > 0 ? written(period.selectedFlow[link]) : ""],
    ["Compared with", counted ? `${written(counted[1])}, GEH ${written(counted[3])}` : ""],
    ["Time", `${written(period.time[link])} ${data.timeUnit}${change(period.timeChange)}`],
    ["Load", capacity[link] > 0 ? `${loadOf(data, period, link, isReserved).toFixed(2)} of capacity` : ""],
    ["Delay function", functions[link] ?? ""],
  ];
}

/**
 * @param {MapData} data
 * @param {Period | undefined} period
 * @param {number} node
 * @returns {Details}
 */
function zoneDetails(data, period, node) {
  const [name, [, trips, change]] = period?.zones.find(([, [at]]) => at === node) ?? [
    data.nodeNames[node],
    [node, 0, 0],
  ];
  const rows = [
    ["Trips from here", written(trips)],
    ["Average trip", `${signed(change)} ${data.timeUnit}`],
  ];
  return { title: `Zone ${name}`, subtitle: `against ${data.alternative}`, rows };
}

/**
 * @param {MapData} data
 * @param {Design} design
 * @param {number} index
 * @returns {Details}
 */
function taskDetails(data, design, index) {
  const { name, origin, destination, links, time, mixed, deadline } = design.tasks[index];
  const reserved = links.filter((link) => design.reserved.includes(link)).length;
  const none = data.designs.length > 1 ? "left out of this design" : "no route within the deadline";
  const rows = [
    ["Time", time === null ? none : `${written(time)} ${data.timeUnit}`],
    ["In mixed traffic", mixed > 0 ? `${written(mixed)} ${data.timeUnit}` : ""],
    ["Deadline", `${written(deadline)} ${data.timeUnit}`],
    ["Links", time === null ? "" : `${links.length}, of which ${reserved} reserved`],
  ];
  return { title: `Task ${name}`, subtitle: between(data, origin, destination), rows };
}
