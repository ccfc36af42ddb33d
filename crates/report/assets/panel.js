// The panel beside the map: the legend, and the details of what is pointed at.

import { element, svgElement } from "./dom.js";
import { signed, written } from "./numbers.js";
import { paintSample } from "./scene.js";
import { svgPainter } from "./svg.js";

/** @typedef {{ title: string, subtitle: string, rows: string[][] }} Details */

/**
 * @param {HTMLElement} box
 * @param {Layer} layer
 */
export function showLegend(box, layer) {
  const entries = layer.legend.map((entry) => {
    const sample = svgElement("svg", { width: 28, height: 16, "aria-hidden": "true" });
    paintSample(svgPainter(sample), entry, [0, 8]);
    return element("li", {}, sample, entry.label);
  });
  box.replaceChildren(
    element("h3", {}, layer.title),
    element("p", { className: "note" }, layer.unit),
    element("ul", {}, ...entries),
  );
}

/**
 * @param {HTMLElement} box
 * @param {MapData} data
 * @param {Period} period
 * @param {Target | null} target
 */
export function showDetails(box, data, period, target) {
  box.classList.toggle("filled", target !== null);
  if (!target) {
    box.replaceChildren(element("p", { className: "note" }, "Point at a link, or tap it, for its details."));
    return;
  }
  const [id, other] = target.ids;
  const { title, subtitle, rows } = {
    link: () => linkDetails(data, period, id),
    task: () => taskDetails(data, id),
    pair: () => ({ title: "Journey", subtitle: between(data, id, other), rows: [] }),
  }[target.kind]();
  const pairs = rows.flatMap(([label, value]) => [element("dt", {}, label), element("dd", {}, value)]);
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
 * @param {MapData} data
 * @param {Period} period
 * @param {number} link
 * @returns {Details}
 */
function linkDetails(data, period, link) {
  const { names, streets, from, to, lanes, length, capacity, access } = data.links;
  /** @param {number[]} changes */
  const change = (changes) => (changes[link] ? ` (${signed(changes[link])})` : "");
  const use = data.reserved?.includes(link) ? ", one reserved" : access[link] === "e" ? ", one for trucks already" : "";
  const tasks = data.tasks.filter((task) => task.links.includes(link)).map((task) => task.name);
  const rows = [
    ["Lanes", `${lanes[link]}${use}`],
    ["Flow", `${written(period.flow[link])} vehicles${change(period.flowChange)}`],
    ["Time", `${written(period.time[link])} ${data.timeUnit}${change(period.timeChange)}`],
    ["Load", capacity[link] > 0 ? `${(period.flow[link] / capacity[link]).toFixed(2)} of capacity` : ""],
    ["Length", length[link] > 0 ? `${written(length[link])} ${data.lengthUnit}` : ""],
    ["Trucks", data.reserved ? ({ m: "in mixed traffic", c: "not allowed" }[access[link]] ?? "") : ""],
    ["Tasks", tasks.join(", ")],
  ];
  const subtitle = [streets[link], between(data, from[link], to[link])].filter(Boolean).join(", ");
  return { title: `Link ${names[link]}`, subtitle, rows: rows.filter(([, value]) => value) };
}

/**
 * @param {MapData} data
 * @param {number} index
 * @returns {Details}
 */
function taskDetails(data, index) {
  const { name, origin, destination, links, time, deadline } = data.tasks[index];
  const reserved = links.filter((link) => data.reserved?.includes(link)).length;
  const rows = [
    ["Time", time === null ? "no route within the deadline" : `${written(time)} ${data.timeUnit}`],
    ["Deadline", `${written(deadline)} ${data.timeUnit}`],
    ...(time === null ? [] : [["Links", `${links.length}, of which ${reserved} reserved`]]),
  ];
  return { title: `Task ${name}`, subtitle: between(data, origin, destination), rows };
}
