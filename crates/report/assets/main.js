// Holds what the reader has chosen, and ties the controls and tables to the map.

import { Display } from "./canvas.js";
import { byId, element } from "./dom.js";
import { listenForGestures } from "./gestures.js";
import { layerNames, makeLayer } from "./layers.js";
import { clamp } from "./numbers.js";
import { showDetails, showLegend } from "./panel.js";
import { Roads } from "./roads.js";
import { mapPicture, savePicture } from "./svg.js";
import { Background } from "./tiles.js";
import { View } from "./view.js";

/** @type {MapData} */
const data = JSON.parse(byId("data", HTMLScriptElement).text);
const roads = new Roads(data);
const section = byId("map", HTMLElement);
const viewport = byId("viewport", HTMLElement);
const taskMenu = byId("task", HTMLSelectElement);
const designMenu = byId("design", HTMLSelectElement);
const classMenu = byId("class", HTMLSelectElement);
const finder = byId("find", HTMLInputElement);
/** @type {Options} */
const options = {
  layer: layerNames(data)[0][0],
  design: data.firstDesign,
  period: 0,
  class: -1,
  outline: true,
  names: data.links.streets.some(Boolean),
  connectors: false,
};

/** @type {Scene} */
const scene = { data, roads, view: homeView(), ...makeLayer(data, roads, options), chosen: null, hovered: null };
const background = Background.of(data, () => scene.view);
const display = new Display(byId("roads", HTMLCanvasElement), byId("marks", HTMLCanvasElement), scene);
let atHome = true;

function homeView(width = viewport.clientWidth, height = viewport.clientHeight) {
  // The scale bar needs room below, and the buttons beside, where there is some to spare.
  return View.fitting(
    width > 600 ? width - 60 : width,
    height - 30,
    data.frame,
    Math.min(width, height) * 0.04,
  ).resized(width, height);
}

/** @param {View} [view] the first view, by default */
function moveTo(view) {
  atHome = !view;
  scene.view = view ?? homeView();
  background?.update();
  display.update();
}

/**
 * @param {number} factor
 * @param {Point} about
 */
function zoom(factor, about = scene.view.centre) {
  const { scale } = scene.view;
  moveTo(scene.view.zoomed(clamp(scale * factor, homeView().scale / 16, 4) / scale, about));
}

function refresh() {
  showDetails(byId("details", HTMLElement), scene, data.periods[options.period]);
  display.update();
}

/** @param {Partial<Options>} changes */
function setOptions(changes) {
  Object.assign(options, changes);
  Object.assign(scene, makeLayer(data, roads, options));
  showLegend(byId("legend", HTMLElement), scene.layer, toggle);
  for (const radio of section.querySelectorAll("input[type=radio]")) {
    if (radio instanceof HTMLInputElement) radio.checked = radio.value === options.layer;
  }
  designMenu.selectedIndex = options.design;
  classMenu.hidden = data.classes.length === 0 || options.layer !== "flow";
  const outlines = ["load", "flow", "flow-change", "time-change"].includes(options.layer);
  byId("outline-option", HTMLElement).hidden = !outlines || scene.design.reserved.length === 0;
  for (const tables of document.querySelectorAll("div[data-period]")) {
    tables.toggleAttribute("hidden", tables.getAttribute("data-period") !== String(options.period));
  }
  refresh();
}

/** @param {Target | null} target */
function choose(target) {
  scene.chosen = target;
  scene.hovered = null;
  taskMenu.value = target?.kind === "task" ? String(target.ids[0]) : "";
  const key = target && [target.kind, ...target.ids].join(" ");
  for (const button of document.querySelectorAll("tr[data-target] button")) {
    button.ariaPressed = String(button.closest("tr")?.dataset.target === key);
  }
  for (const point of document.querySelectorAll("circle[data-target]")) {
    point.classList.toggle("chosen", point.getAttribute("data-target") === key);
  }
  refresh();
}

/**
 * The links and nodes that a target takes in.
 * @param {Target} target
 * @returns {[number[], number[]]}
 */
function extentOf({ kind, ids }) {
  if (kind === "link") return [ids, []];
  if (kind === "corridor") return [data.corridors[ids[0]], []];
  if (kind === "stage") return [data.stages.slice(0, ids[0] + 1).flat(), []];
  if (kind === "design") return [scene.design.reserved, []];
  if (kind !== "task") return [[], ids];
  const { links, origin, destination } = scene.design.tasks[ids[0]];
  return [links, [origin, destination]];
}

/** @param {Target} target */
function toggle(target) {
  const isChosen = JSON.stringify(target) === JSON.stringify(scene.chosen);
  if (isChosen && target.kind !== "design") choose(null);
  else reveal(target);
}

/**
 * Chooses something, and moves the map only if it would be out of sight or too small to make out.
 * @param {Target} target
 */
function reveal(target) {
  const { kind, ids } = target;
  if (kind === "design") setOptions({ design: ids[0] });
  if (kind === "zone") setOptions({ layer: "zones" });
  if (kind === "stage") setOptions({ layer: "stages" });
  choose(target);
  const [links, nodes] = extentOf(target);
  const points = [...roads.corners(links), ...nodes.map((node) => data.nodes[node])].filter((point) => point !== null);
  if (points.length === 0) return;
  /** @type {(pick: (a: number, b: number) => number) => Point} */
  const corner = (pick) => points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]);
  /** @type {Box} */
  const box = [corner(Math.min), corner(Math.max)];
  const { view } = scene;
  const size = Math.hypot(box[1][0] - box[0][0], box[1][1] - box[0][1]) * view.scale;
  if ((kind === "zone" || size > (kind === "link" ? 30 : 110)) && box.every((point) => view.shows(view.toPixel(point))))
    return;
  const close = View.fitting(view.width, view.height, box, Math.min(view.width, view.height) * 0.2);
  const scale = clamp(60 / roads.typicalLength, Math.min(homeView().scale, close.scale), close.scale);
  moveTo(close.zoomed(scale / close.scale, close.centre));
}

/**
 * @param {Point | null} pixel
 * @param {number} reach
 * @returns {Target | null}
 */
function targetAt(pixel, reach) {
  if (!pixel) return null;
  const { layer, view } = scene;
  if (layer.spots) {
    const distances = layer.spots.map(({ node }) => {
      const [x, y] = view.toPixel(data.nodes[node] ?? [Infinity, 0]);
      return Math.hypot(x - pixel[0], y - pixel[1]);
    });
    const least = distances.reduce((a, b) => Math.min(a, b), reach);
    const spot = layer.spots[distances.indexOf(least)];
    return spot ? { kind: "zone", ids: [spot.node] } : null;
  }
  const shown = layer.strokes.map((stroke) => stroke.links);
  const link = roads.nearest(shown, view, pixel, reach);
  return link === null ? null : { kind: "link", ids: [link] };
}

/** Finds a link by its id, or else the next one on a street of that name. */
function find() {
  const { names, streets } = data.links;
  const query = finder.value.trim().toLowerCase();
  if (!query) return;
  const matches = [...names.keys()].filter((link) => names[link].toLowerCase() === query);
  if (matches.length === 0)
    for (const [link, street] of streets.entries()) if (street.toLowerCase().includes(query)) matches.push(link);
  const current = scene.chosen?.kind === "link" ? scene.chosen.ids[0] : -1;
  finder.setCustomValidity(matches.length > 0 ? "" : "No link has that id or street name.");
  if (finder.reportValidity()) reveal({ kind: "link", ids: [matches.find((link) => link > current) ?? matches[0]] });
}

/** The present view, or the first one in a shape that suits the network, at a size that suits paper. */
function picture() {
  const [[left, top], [right, bottom]] = data.frame;
  const { view } = scene;
  const width = 900;
  if (atHome)
    return mapPicture({
      ...scene,
      view: homeView(width, Math.round(width * clamp((bottom - top) / (right - left) || 1, 0.45, 0.85))),
    });
  const factor = width / view.width;
  return mapPicture({
    ...scene,
    view: view.zoomed(factor, view.centre).resized(width, Math.round(view.height * factor)),
  });
}

function connectControls() {
  for (const [layer, name] of layerNames(data)) {
    const radio = element("input", { type: "radio", name: "layer", value: layer });
    radio.addEventListener("change", () => setOptions({ layer }));
    byId("layers", HTMLElement).append(element("label", {}, radio, name));
  }
  const periodMenu = byId("period", HTMLSelectElement);
  /** @type {(menu: HTMLSelectElement, names: string[], least: number) => void} */
  const fill = (menu, names, least) => {
    menu.append(...names.map((name, i) => new Option(name, String(i))));
    menu.hidden = names.length < least;
  };
  /** @param {{ name: string }[]} things */
  const namesOf = (things) => things.map(({ name }) => name);
  fill(periodMenu, namesOf(data.periods), 2);
  fill(designMenu, namesOf(data.designs), 2);
  fill(classMenu, data.classes, 1);
  fill(taskMenu, namesOf(scene.design.tasks), 1);
  periodMenu.addEventListener("change", () => setOptions({ period: periodMenu.selectedIndex }));
  designMenu.addEventListener("change", () => reveal({ kind: "design", ids: [designMenu.selectedIndex] }));
  classMenu.addEventListener("change", () => setOptions({ class: classMenu.selectedIndex - 1 }));
  taskMenu.addEventListener("change", () =>
    taskMenu.value ? reveal({ kind: "task", ids: [Number(taskMenu.value)] }) : choose(null),
  );
  for (const key of /** @type {const} */ (["outline", "names", "connectors"])) {
    const box = byId(key, HTMLInputElement);
    box.checked = options[key];
    box.addEventListener("change", () => setOptions({ [key]: box.checked }));
  }
  byId("connectors-option", HTMLElement).hidden = roads.connectors.size === 0;
  byId("names-option", HTMLElement).hidden = !options.names;
  byId("zoom-in", HTMLElement).addEventListener("click", () => zoom(1.6));
  byId("zoom-out", HTMLElement).addEventListener("click", () => zoom(1 / 1.6));
  byId("zoom-home", HTMLElement).addEventListener("click", () => moveTo());
  byId("save", HTMLElement).addEventListener("click", () => savePicture(picture(), `map-${options.layer}.svg`));
  finder.addEventListener("input", () => finder.setCustomValidity(""));
  finder.addEventListener("keydown", (event) => event.key === "Enter" && find());
  window.addEventListener("beforeprint", () => byId("printed-map", HTMLElement).replaceChildren(picture()));
}

/** Ties rows, charts' points and buttons in the text to the map. */
function connectPage() {
  const scroll = () => {
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    if (scene.chosen || options.layer === "zones")
      section.scrollIntoView({ block: "nearest", behavior: still ? "auto" : "smooth" });
  };
  for (const pointer of document.querySelectorAll("[data-target]")) {
    const [kind, ...ids] = pointer.getAttribute("data-target")?.split(" ") ?? [];
    pointer.addEventListener("click", () => {
      toggle({ kind: /** @type {Target["kind"]} */ (kind), ids: ids.map(Number) });
      scroll();
    });
  }
  document.querySelector("[data-layer=zones]")?.addEventListener("click", () => {
    setOptions({ layer: "zones" });
    scroll();
  });
}

listenForGestures(viewport, {
  pan: (dx, dy) => moveTo(scene.view.panned(dx, dy)),
  zoom,
  home: () => moveTo(),
  hover(pixel) {
    const target = targetAt(pixel, 12);
    if (target?.ids[0] === scene.hovered?.ids[0]) return;
    scene.hovered = target;
    viewport.classList.toggle("pointing", target !== null);
    refresh();
  },
  pick: (pixel, reach) => choose(targetAt(pixel ?? scene.view.centre, reach)),
  clear: () => choose(null),
});
connectControls();
connectPage();
section.hidden = false;
moveTo();
setOptions({});
if (data.designs.length > 1) choose({ kind: "design", ids: [options.design] });
new ResizeObserver(() => {
  const { clientWidth, clientHeight } = viewport;
  // The map has no size while the page is printed.
  if (clientWidth === 0 || (clientWidth === scene.view.width && clientHeight === scene.view.height)) return;
  moveTo(atHome ? undefined : scene.view.resized(clientWidth, clientHeight));
}).observe(viewport);
