// The map's layers: which links get which colour, and the legend that says so.

import { ascending, breaksBelow, classedLayer, diverging, loadBreaks } from "./classes.js";
import {
  CONNECTOR,
  FLOWS,
  GIVEN_UP,
  INK,
  LOADS,
  MIXED,
  RESERVED,
  ROAD,
  stageColour,
  TASKS,
  taskColour,
} from "./colours.js";
import { quantile } from "./numbers.js";

/** @import { Roads } from "./roads.js" */
/** @import { Classes } from "./classes.js" */

const STRONG = { weight: 2.6, least: 2.6, arrows: true };

/**
 * The layers that a run has, as key and name. The first is shown first.
 * @param {MapData} data
 */
export function layerNames(data) {
  const [[design], [period]] = [data.designs, data.periods];
  /** @type {[string, string, unknown][]} */
  const layers = [
    ["lanes", "Reserved lanes", design],
    ["routes", "Truck routes", design?.tasks.length],
    ["stages", "Order of building", data.stages.length > 1],
    ["zones", "Gains and losses", period?.zones.length],
    ["selected", "Select link", period?.selectedLinks.length],
    ["counts", "Against counts", data.counts.length],
    ["load", "Volume / capacity", period && data.links.capacity.some((capacity) => capacity > 0)],
    ["flow", "Flow", period && (!design || data.classes.length)],
    ["flow-change", "Change in flow", period && design],
    ["time-change", "Change in time", period && design],
  ];
  return layers.filter(([, , isThere]) => isThere).map(([key, name]) => [key, name]);
}

/**
 * A link's volume over the capacity left to general traffic; 0 where it has none.
 * @param {MapData} data
 * @param {Period} period
 * @param {number} link
 * @param {boolean} isReserved
 */
export function loadOf({ links: { capacity, lanes, preload } }, period, link, isReserved) {
  const left = capacity[link] * period.capacityFactor * (isReserved ? 1 - 1 / lanes[link] : 1);
  return left > 0 ? (period.flow[link] + (preload[link] ?? 0)) / left : 0;
}

/**
 * @param {MapData} data
 * @param {Roads} roads
 * @param {Options} options
 * @returns {{ layer: Layer, design: Design }}
 */
export function makeLayer(data, roads, options) {
  const design = data.designs[options.design] ?? { name: "", reserved: [], tasks: [] };
  /** @type {Record<string, () => Layer>} */
  const ofDesign = {
    lanes: () => lanesLayer(data, roads, design),
    routes: () => routesLayer(data, roads, design),
    stages: () => stagesLayer(data, roads),
  };
  const layer = ofDesign[options.layer]?.() ?? trafficLayer(data, roads, design, options);
  layer.named = options.names;
  if (options.connectors) {
    layer.strokes.unshift({ links: data.links.connectors, colour: CONNECTOR, weight: 0.6 });
    layer.legend.push({ label: "Zone connector", colour: CONNECTOR, weight: 0.6 });
  }
  if (["lanes", "routes"].includes(options.layer) && design.tasks.length > 0 && design.tasks.length <= TASKS.length) {
    layer.ends = design.tasks.map((task) => [task.origin, task.destination]);
    layer.legend.push({ label: "Task’s origin", end: "origin" }, { label: "Task’s destination", end: "destination" });
  }
  const variant =
    options.layer in ofDesign ? design.name : data.periods.length > 1 && data.periods[options.period].name;
  if (variant) layer.title += `: ${variant}`;
  return { layer, design };
}

/**
 * The layers that show one period's general traffic.
 * @param {MapData} data
 * @param {Roads} roads
 * @param {Design} design
 * @param {Options} options
 * @returns {Layer}
 */
function trafficLayer(data, roads, design, options) {
  const period = data.periods[options.period];
  const { flow, time, flowChange, timeChange } = period;
  const reserved = new Set(design.reserved);
  const vehicles = data.classes.length > 0 ? "cars’ worth" : "vehicles";
  /** @param {(link: number) => number} value */
  const measure = (value) => roads.streets.map(value);
  /** @type {(title: string, unit: string, classes: Classes) => Layer} */
  const classed = (title, unit, classes) =>
    classedLayer(title, unit, classes, roads.streets, options.outline ? reserved : new Set(), "Reserved lane");
  /** @type {(flows: number[], top: number) => Classes} */
  const byFlow = (flows, top) => ascending(flows, breaksBelow(top || 10, 4), FLOWS);
  /** @type {Record<string, () => Layer>} */
  const makers = {
    zones: () => zonesLayer(data, roads, design, period),
    counts: () => countsLayer(data, roads),
    selected: () => {
      const flows = measure((link) => period.selectedFlow[link]);
      const [unit, selected] = [`${vehicles} of the trips that use them`, new Set(period.selectedLinks)];
      return classedLayer(
        "Select link",
        unit,
        byFlow(flows, quantile(flows, 1) / 2),
        roads.streets,
        selected,
        "Selected link",
      );
    },
    load: () => {
      const loads = measure((link) => loadOf(data, period, link, reserved.has(link)));
      const unit = `of the lanes open to general traffic${data.links.preload.length > 0 ? ", with preloads" : ""}`;
      return classed("Volume / capacity", unit, ascending(loads, loadBreaks(loads), LOADS));
    },
    flow: () => {
      const shown = period.classFlows[options.class] ?? flow;
      const flows = measure((link) => shown[link]);
      const unit = shown === flow ? vehicles : `vehicles of class ${data.classes[options.class]}`;
      return classed("Flow", unit, byFlow(flows, quantile(flows, 0.95)));
    },
    "flow-change": () => {
      const changes = measure((link) => flowChange[link]);
      return classed("Change in flow", `${vehicles}, against no new lanes`, diverging(changes, "", "more", "fewer", 2));
    },
    "time-change": () => {
      const changes = measure((link) => (100 * timeChange[link]) / (time[link] - timeChange[link]) || 0);
      return classed(
        "Change in time",
        "percent, against no new lanes",
        diverging(changes, "%", "longer", "shorter", 0.2),
      );
    },
  };
  return makers[options.layer]();
}

/**
 * Some links, from the one at a share of the way along them outwards.
 * @param {number[]} links
 * @param {number} share
 */
function outwardsFrom(links, share) {
  const distance = (/** @type {number} */ i) => Math.abs(i - share * (links.length - 1));
  return [...links.keys()].sort((a, b) => distance(a) - distance(b)).map((i) => links[i]);
}

/**
 * @param {MapData} data
 * @param {Roads} roads
 * @param {Design} design
 * @returns {Layer}
 */
function lanesLayer(data, roads, design) {
  const { access } = data.links;
  const routed = [...new Set(design.tasks.flatMap((task) => task.links))];
  const [first, reserved] = [data.designs[data.firstDesign], new Set(design.reserved)];
  const kinds = [
    { label: "Lane reserved for trucks", links: design.reserved, colour: RESERVED, ...STRONG },
    {
      label: "Truck lane that exists already",
      links: roads.streets.filter((link) => access[link] === "e"),
      colour: INK,
      ...STRONG,
      weight: 1.8,
    },
    {
      label: "Trucks in mixed traffic",
      links: routed.filter((link) => access[link] === "m" && !roads.connectors.has(link)),
      colour: MIXED,
      weight: 2,
      least: 2.2,
    },
    {
      label: `Reserved only with “${first.name}”`,
      links: first.reserved.filter((link) => !reserved.has(link)),
      colour: GIVEN_UP,
      weight: 2,
      least: 2,
    },
    { label: "Other road", links: roads.streets, colour: ROAD, weight: 1 },
  ].filter((kind) => kind.links.length > 0);
  const badges = data.corridors.map((links, i) => ({ text: `${i + 1}`, colour: INK, links: outwardsFrom(links, 0.5) }));
  const key = badges.slice(0, 1).map(() => ({ label: "Corridor’s number", colour: INK, weight: 0, badge: "1" }));
  return {
    title: "Reserved lanes",
    unit: "one lane, in the direction of the arrow",
    strokes: kinds.toReversed(),
    legend: [...kinds, ...key],
    badges,
  };
}

/**
 * Routes that share a link run side by side on it. Too many for that are counted instead.
 * @param {MapData} data
 * @param {Roads} roads
 * @param {Design} design
 * @returns {Layer}
 */
function routesLayer(data, roads, { tasks }) {
  const users = new Uint32Array(data.links.from.length);
  const ranks = tasks.map(({ links }) => links.map((link) => users[link]++));
  if (tasks.length > TASKS.length) {
    const counts = roads.streets.map((link) => users[link]);
    const classes = ascending(counts, [1, ...breaksBelow(Math.max(quantile(counts, 0.99), 10), 3)], FLOWS);
    const unit = "tasks on each link; choose one to see its route";
    return classedLayer("Truck routes", unit, classes, roads.streets, new Set(), "");
  }
  /** @type {Layer} */
  const layer = {
    title: "Truck routes",
    unit: "choose a task to see it alone",
    strokes: [{ links: roads.streets, colour: ROAD, weight: 1 }],
    legend: [],
  };
  for (const [task, { name, links }] of tasks.entries()) {
    const [colour, text] = [taskColour(task), `${task + 1}`];
    for (const rank of new Set(ranks[task])) {
      const beside = links.filter((_, i) => ranks[task][i] === rank);
      layer.strokes.push({ links: beside, rank, colour, weight: 2, least: 2.4, arrows: true });
    }
    layer.legend.push({
      label: /^\d+$/.test(name) ? `Task ${name}` : name,
      colour,
      weight: 2,
      badge: text,
      target: { kind: "task", ids: [task] },
    });
  }
  // Short routes have fewest places for a number, so they go first.
  const order = [...tasks.keys()].sort((a, b) => tasks[a].links.length - tasks[b].links.length);
  layer.badges = [0.15, 0.85].flatMap((share) =>
    order.map((task) => ({
      text: `${task + 1}`,
      colour: taskColour(task),
      // A number on a link of the route's own leaves no doubt whose it is.
      links: outwardsFrom(tasks[task].links, share).sort((a, b) => Number(users[a] > 1) - Number(users[b] > 1)),
    })),
  );
  return layer;
}

/**
 * @param {MapData} data
 * @param {Roads} roads
 * @returns {Layer}
 */
function stagesLayer({ stages }, roads) {
  const kinds = stages.map((links, i) => ({ links, text: `${i + 1}`, colour: stageColour(i, stages.length) }));
  return {
    title: "Order of building",
    unit: "choose a stage to see what stands by then",
    strokes: [{ links: roads.streets, colour: ROAD, weight: 1 }, ...kinds.map((kind) => ({ ...kind, ...STRONG }))],
    legend: kinds.map(({ text, colour }, i) => ({
      label: `Stage ${text}`,
      colour,
      weight: STRONG.weight,
      badge: text,
      target: { kind: "stage", ids: [i] },
    })),
    badges: kinds.flatMap((kind) => [0.2, 0.8].map((share) => ({ ...kind, links: outwardsFrom(kind.links, share) }))),
  };
}

/**
 * @param {MapData} data
 * @param {Roads} roads
 * @param {Design} design
 * @param {Period} period
 * @returns {Layer}
 */
function zonesLayer(data, roads, design, { zones }) {
  const seconds = { minutes: 60, hours: 3600 }[data.timeUnit];
  const changes = zones.map(([, [, , change]]) => change * (seconds ?? 1));
  const { classes, of } = diverging(changes, seconds ? " s" : "", "slower", "quicker", seconds ? 1 : 0.02);
  const many = quantile(
    zones.map(([, [, trips]]) => trips),
    0.95,
  );
  const spots = zones.map(([, [node, trips]], i) => ({
    node,
    colour: classes[of[i]].colour,
    size: Math.min(Math.sqrt(trips / many), 1),
  }));
  const lanes = { label: "Reserved lane", links: design.reserved, colour: INK, weight: 1.2, least: 1.4 };
  return {
    title: "Gains and losses",
    unit: `${seconds ? "seconds" : data.timeUnit} on the average trip from each zone, against ${data.alternative}; larger discs have more trips`,
    strokes: [{ links: roads.streets, colour: CONNECTOR, weight: 1 }, lanes],
    legend: [...classes.map((kind) => ({ ...kind, round: true })), lanes],
    spots: spots.sort((a, b) => b.size - a.size),
  };
}

/**
 * @param {MapData} data
 * @param {Roads} roads
 * @returns {Layer}
 */
function countsLayer({ counts }, roads) {
  const misses = counts.map(([, count, flow, geh]) => Math.sign(flow - count) * geh);
  const classes = diverging(misses, "", "(higher)", "(lower)", 20);
  const links = counts.map(([link]) => link);
  const layer = classedLayer("Against counts", "GEH of this run’s flow", classes, links, new Set(), "");
  const others = { label: "Not compared", links: roads.streets, colour: CONNECTOR, weight: 0.6 };
  return { ...layer, strokes: [others, ...layer.strokes], legend: [...layer.legend, others] };
}
