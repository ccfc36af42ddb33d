// The map's layers: which links get which colour, and the legend that says so.
//
// Ordered classes differ in lightness and width as well as hue, and opposites are blue and orange,
// so that no reading depends on telling red from green.

import { quantile, roundDown, written } from "./numbers.js";

/** @import { Roads } from "./roads.js" */

const ROAD = "#c3cad2";
const CONNECTOR = "#dde2e7";
const RESERVED = "#0b5cad";
const EXISTING = "#17212b";
const MIXED = "#e08a00";
const LOADS = [ROAD, "#f0b73f", "#e8743b", "#b6315f", "#4a1268"];
const FLOWS = [ROAD, "#7fc4c0", "#3a9bbf", "#2262a8", "#14286b"];
const RISES = ["#f6c183", "#e6781e", "#9c3200"];
const FALLS = ["#a3cbe8", "#4292c6", "#08458a"];
/** Okabe and Ito's palette, less its yellow, which is too faint on white. */
const TASKS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#17212b"];

/** @typedef {{ label: string, colour: string, weight: number }} Class */

/** @param {number} task */
export function taskColour(task) {
  return TASKS[task % TASKS.length];
}

/**
 * The layers that a run has, as key and name. The first is shown first.
 * @param {MapData} data
 */
export function layerNames(data) {
  const load = data.links.capacity.some((capacity) => capacity > 0) ? [["load", "Volume / capacity"]] : [];
  if (!data.reserved) return [...load, ["flow", "Flow"]];
  const routes = data.tasks.length > 0 ? [["routes", "Truck routes"]] : [];
  return [
    ["lanes", "Reserved lanes"],
    ...routes,
    ...load,
    ["flow-change", "Change in flow"],
    ["time-change", "Change in time"],
  ];
}

/**
 * @param {MapData} data
 * @param {Roads} roads
 * @param {{ layer: string, period: number, outline: boolean, connectors: boolean }} options
 * @returns {Layer}
 */
export function makeLayer(data, roads, options) {
  const { flow, time, flowChange, timeChange } = data.periods[options.period];
  const outlined = new Set(options.outline ? data.reserved : []);
  /** @param {(link: number) => number} value */
  const measure = (value) => roads.streets.map(value);
  /** @type {(title: string, unit: string, classes: Classes) => Layer} */
  const classed = (title, unit, classes) => classedLayer(title, unit, classes, roads.streets, outlined);
  /** @type {Record<string, () => Layer>} */
  const makers = {
    lanes: () => lanesLayer(data, roads),
    routes: () => routesLayer(data, roads),
    load: () => {
      const { capacity } = data.links;
      const loads = measure((link) => (capacity[link] > 0 ? flow[link] / capacity[link] : 0));
      return classed(
        "Volume / capacity",
        "of the lanes open to general traffic",
        ascending(loads, loadBreaks(loads), LOADS),
      );
    },
    flow: () => {
      const flows = measure((link) => flow[link]);
      return classed("Flow", "vehicles", ascending(flows, breaksBelow(quantile(flows, 0.95) || 10, 4), FLOWS));
    },
    "flow-change": () => {
      const changes = measure((link) => flowChange[link]);
      return classed("Change in flow", "vehicles, against no new lanes", diverging(changes, "", "more", "fewer"));
    },
    "time-change": () => {
      const changes = measure((link) => (100 * timeChange[link]) / (time[link] - timeChange[link]) || 0);
      return classed("Change in time", "percent, against no new lanes", diverging(changes, "%", "longer", "shorter"));
    },
  };
  const layer = makers[options.layer]();
  if (options.connectors) {
    layer.strokes.unshift({ links: data.links.connectors, colour: CONNECTOR, weight: 0.6 });
    layer.legend.push({ label: "Zone connector", colour: CONNECTOR, weight: 0.6 });
  }
  if (layer.ends)
    layer.legend.push({ label: "Task’s origin", end: "origin" }, { label: "Task’s destination", end: "destination" });
  if (data.periods.length > 1 && !["lanes", "routes"].includes(options.layer)) {
    layer.title += `: ${data.periods[options.period].name}`;
  }
  return layer;
}

/**
 * @param {MapData} data
 * @param {Roads} roads
 * @returns {Layer}
 */
function lanesLayer(data, roads) {
  const { access } = data.links;
  const routed = [...new Set(data.tasks.flatMap((task) => task.links))];
  const strong = { weight: 2.6, least: 2.6, arrows: true };
  const kinds = [
    { label: "Lane reserved for trucks", links: data.reserved ?? [], colour: RESERVED, ...strong },
    {
      label: "Truck lane that exists already",
      links: roads.streets.filter((link) => access[link] === "e"),
      colour: EXISTING,
      ...strong,
      weight: 1.8,
    },
    {
      label: "Trucks in mixed traffic",
      links: routed.filter((link) => access[link] === "m"),
      colour: MIXED,
      weight: 1.4,
      least: 1.6,
    },
    { label: "Other road", links: roads.streets, colour: ROAD, weight: 1 },
  ].filter((kind) => kind.links.length > 0);
  return {
    title: "Reserved lanes",
    unit: "one lane a link, in one direction",
    strokes: kinds.toReversed(),
    legend: kinds,
    ends: data.tasks.length > 0,
  };
}

/**
 * Routes that share a link run side by side on it.
 * @param {MapData} data
 * @param {Roads} roads
 * @returns {Layer}
 */
function routesLayer(data, roads) {
  const WIDEST = 5;
  /** @type {Stroke[]} */
  const strokes = [{ links: roads.streets, colour: ROAD, weight: 1 }];
  const users = new Uint32Array(data.links.from.length);
  for (const [task, { links }] of data.tasks.entries()) {
    /** @type {number[][]} */
    const ranks = Array.from({ length: WIDEST }, () => []);
    for (const link of links) ranks[users[link]++ % WIDEST].push(link);
    strokes.push(
      ...ranks.map((links, rank) => ({ links, rank, colour: taskColour(task), weight: 2, least: 2.2, arrows: true })),
    );
  }
  const legend = TASKS.slice(0, data.tasks.length).map((colour, first) => {
    const names = data.tasks.filter((_, task) => task % TASKS.length === first).map((task) => task.name);
    const listed = names.length > 4 ? [...names.slice(0, 3), "…"] : names;
    return { label: listed.join(", "), colour, weight: 2 };
  });
  const unit = data.tasks.length > TASKS.length ? "by task; choose one to see it alone" : "by task";
  return { title: "Truck routes", unit, strokes, legend, ends: true };
}

/** @typedef {{ classes: Class[], of: number[] }} Classes the classes from the top of the legend down, and each street's */

/**
 * @param {string} title
 * @param {string} unit
 * @param {Classes} classes
 * @param {number[]} links
 * @param {Set<number>} outlined
 * @returns {Layer}
 */
function classedLayer(title, unit, { classes, of }, links, outlined) {
  const strokes = [false, true].flatMap((reserved) =>
    classes
      .map(({ colour, weight }, index) => ({
        links: links.filter((link, i) => of[i] === index && outlined.has(link) === reserved),
        colour,
        weight,
        outlined: reserved,
        // An outline alone is lost on the darkest colours.
        hollow: reserved && [LOADS, RISES, FALLS].some((colours) => colours.at(-1) === colour),
        least: reserved ? 1.8 : 0,
      }))
      .sort((a, b) => a.weight - b.weight),
  );
  const outline = [false, true]
    .filter((hollow) => strokes.some((it) => it.outlined && it.hollow === hollow && it.links.length > 0))
    .map((hollow) => ({
      label: hollow ? "Reserved lane, on a dark line" : "Reserved lane",
      colour: hollow ? classes[0].colour : "#fff",
      weight: 1.6,
      outlined: true,
      hollow,
    }));
  return { title, unit, strokes, legend: [...classes, ...outline], ends: false };
}

/**
 * Round class limits up to `top`, each 2 or 2.5 times the one before.
 * @param {number} top
 * @param {number} count
 */
function breaksBelow(top, count) {
  const breaks = [roundDown(top)];
  while (breaks.length < count) breaks.unshift(roundDown(breaks[0] / 2));
  return breaks;
}

/**
 * Capacity is always a limit; the others suit how busy the network is.
 * @param {number[]} loads
 */
function loadBreaks(loads) {
  if (quantile(loads, 0.75) > 1.25) return [0.5, 1, 1.5, 2];
  return quantile(loads, 0.9) < 0.5 ? [0.1, 0.25, 0.5, 1] : [0.5, 0.75, 1, 1.25];
}

/**
 * @param {number[]} values
 * @param {number[]} breaks
 * @param {string[]} colours
 * @returns {Classes}
 */
function ascending(values, breaks, colours) {
  const limits = breaks.map(written);
  const classes = colours.map((colour, i) => {
    const label =
      i === 0
        ? `under ${limits[0]}`
        : i === breaks.length
          ? `${limits[i - 1]} or more`
          : `${limits[i - 1]} to ${limits[i]}`;
    return { label, colour, weight: 1 + 0.5 * i };
  });
  return { classes: classes.reverse(), of: values.map((value) => breaks.filter((limit) => value < limit).length) };
}

/**
 * @param {number[]} values
 * @param {string} unit
 * @param {string} up
 * @param {string} down
 * @returns {Classes}
 */
function diverging(values, unit, up, down) {
  // The top class starts among the few largest changes, however many links barely move.
  const largest = quantile(values.map(Math.abs), values.length < 200 ? 0.9 : 0.98);
  const [low, , middle, , high] = breaksBelow(Math.max(largest, unit ? 0.2 : 2), 5);
  const ranges = [
    `${written(low)} to ${written(middle)}`,
    `${written(middle)} to ${written(high)}`,
    `over ${written(high)}`,
  ];
  /** @type {(colours: string[], way: string) => Class[]} */
  const side = (colours, way) =>
    colours.map((colour, i) => ({ label: `${ranges[i]}${unit} ${way}`, colour, weight: 1.4 + 0.8 * i }));
  const classes = [
    ...side(RISES, up).reverse(),
    { label: `within ${written(low)}${unit}`, colour: ROAD, weight: 0.8 },
    ...side(FALLS, down),
  ];
  const of = values.map(
    (value) => 3 - Math.sign(value) * [low, middle, high].filter((limit) => Math.abs(value) > limit).length,
  );
  return { classes, of };
}
