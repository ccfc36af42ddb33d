// Holds what the reader has chosen, and ties the controls and tables to the map.

import { Display } from "./canvas.js";
import { byId, element } from "./dom.js";
import { listenForGestures } from "./gestures.js";
import { layerNames, makeLayer } from "./layers.js";
import { clamp } from "./numbers.js";
import { showDetails, showLegend } from "./panel.js";
import { Roads } from "./roads.js";
import { mapPicture, savePicture } from "./svg.js";
import { View } from "./view.js";

/** @type {MapData} */
const data = JSON.parse(byId("data", HTMLScriptElement).text);
const roads = new Roads(data);
const section = byId("map", HTMLElement);
const viewport = byId("viewport", HTMLElement);
const taskMenu = byId("task", HTMLSelectElement);
const periodMenu = byId("period", HTMLSelectElement);
const finder = byId("find", HTMLInputElement);
const options = { layer: layerNames(data)[0][0], period: 0, outline: true, connectors: false };

/** @type {import("./marks.js").Scene} */
const scene = { data, roads, view: homeView(), layer: makeLayer(data, roads, options), chosen: null, hovered: null };
const display = new Display(byId("roads", HTMLCanvasElement), byId("marks", HTMLCanvasElement), scene);
let atHome = true;

function homeView(width = viewport.clientWidth, height = viewport.clientHeight) {
  // The scale bar needs room below, and a note above.
  return View.fitting(width, height - 30, data.frame, Math.min(width, height) * 0.04).resized(width, height);
}

/** @param {View} [view] the first view, by default */
function moveTo(view) {
  atHome = !view;
  scene.view = view ?? homeView();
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
  showDetails(byId("details", HTMLElement), data, data.periods[options.period], scene.hovered ?? scene.chosen);
  display.update();
}

/** @param {Partial<typeof options>} changes */
function setOptions(changes) {
  Object.assign(options, changes);
  scene.layer = makeLayer(data, roads, options);
  showLegend(byId("legend", HTMLElement), scene.layer);
  byId("outline-option", HTMLElement).hidden = !data.reserved?.length || ["lanes", "routes"].includes(options.layer);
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
  for (const button of document.querySelectorAll("[data-target] button")) {
    button.ariaPressed = String(button.closest("tr")?.dataset.target === key);
  }
  refresh();
}

/**
 * Chooses something, and moves the map only if it would be out of sight or too small to make out.
 * @param {Target} target
 */
function reveal(target) {
  choose(target);
  const { kind, ids } = target;
  const task = kind === "task" ? data.tasks[ids[0]] : null;
  const nodes = task ? [task.origin, task.destination] : kind === "pair" ? ids : [];
  const points = [
    ...roads.corners(kind === "link" ? ids : (task?.links ?? [])),
    ...nodes.map((node) => data.nodes[node]),
  ].filter((point) => point !== null);
  if (points.length === 0) return;
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  /** @type {Box} */
  const box = [
    [Math.min(...xs), Math.min(...ys)],
    [Math.max(...xs), Math.max(...ys)],
  ];
  const { view } = scene;
  const size = Math.hypot(box[1][0] - box[0][0], box[1][1] - box[0][1]) * view.scale;
  if (size > (kind === "link" ? 30 : 110) && box.every((corner) => view.shows(view.toPixel(corner)))) return;
  const close = View.fitting(view.width, view.height, box, Math.min(view.width, view.height) * 0.2);
  const scale = clamp(60 / roads.typicalLength, Math.min(homeView().scale, close.scale), close.scale);
  moveTo(close.zoomed(scale / close.scale, close.centre));
}

/**
 * @param {Point | null} pixel
 * @param {number} reach
 * @returns {Target | null}
 */
function linkAt(pixel, reach) {
  const shown = scene.layer.strokes.map((stroke) => stroke.links);
  const link = pixel && roads.nearest(shown, scene.view, pixel, reach);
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
    const radio = element("input", { type: "radio", name: "layer", value: layer, checked: layer === options.layer });
    radio.addEventListener("change", () => setOptions({ layer }));
    byId("layers", HTMLElement).append(element("label", {}, radio, name));
  }
  for (const [i, { name }] of data.periods.entries()) periodMenu.add(new Option(name, String(i)));
  periodMenu.hidden = data.periods.length < 2;
  periodMenu.addEventListener("change", () => setOptions({ period: periodMenu.selectedIndex }));
  for (const [i, { name }] of data.tasks.entries()) taskMenu.add(new Option(name, String(i)));
  taskMenu.hidden = data.tasks.length === 0;
  taskMenu.addEventListener("change", () =>
    taskMenu.value ? reveal({ kind: "task", ids: [Number(taskMenu.value)] }) : choose(null),
  );
  for (const key of /** @type {const} */ (["outline", "connectors"])) {
    const box = byId(key, HTMLInputElement);
    box.checked = options[key];
    box.addEventListener("change", () => setOptions({ [key]: box.checked }));
  }
  byId("connectors-option", HTMLElement).hidden = roads.connectors.size === 0;
  byId("zoom-in", HTMLElement).addEventListener("click", () => zoom(1.6));
  byId("zoom-out", HTMLElement).addEventListener("click", () => zoom(1 / 1.6));
  byId("zoom-home", HTMLElement).addEventListener("click", () => moveTo());
  byId("save", HTMLElement).addEventListener("click", () => savePicture(picture(), `map-${options.layer}.svg`));
  finder.addEventListener("input", () => finder.setCustomValidity(""));
  finder.addEventListener("keydown", (event) => event.key === "Enter" && find());
  window.addEventListener("beforeprint", () => byId("printed-map", HTMLElement).replaceChildren(picture()));
}

function connectTables() {
  for (const row of document.querySelectorAll("tr")) {
    const [kind, ...ids] = row.dataset.target?.split(" ") ?? [];
    if (!kind) continue;
    row.addEventListener("click", () => {
      if (row.querySelector("[aria-pressed=true]")) return choose(null);
      reveal({ kind: /** @type {Target["kind"]} */ (kind), ids: ids.map(Number) });
      const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
      section.scrollIntoView({ block: "nearest", behavior: still ? "auto" : "smooth" });
    });
  }
}

listenForGestures(viewport, {
  pan: (dx, dy) => moveTo(scene.view.panned(dx, dy)),
  zoom,
  home: () => moveTo(),
  hover(pixel) {
    const target = linkAt(pixel, 12);
    if (target?.ids[0] === scene.hovered?.ids[0]) return;
    scene.hovered = target;
    viewport.classList.toggle("pointing", target !== null);
    refresh();
  },
  pick: (pixel, reach) => choose(linkAt(pixel ?? scene.view.centre, reach)),
  clear: () => choose(null),
});
connectControls();
connectTables();
section.hidden = false;
moveTo();
setOptions({});
new ResizeObserver(() => {
  const { clientWidth, clientHeight } = viewport;
  // The map has no size while the page is printed.
  if (clientWidth === 0 || (clientWidth === scene.view.width && clientHeight === scene.view.height)) return;
  moveTo(atHome ? undefined : scene.view.resized(clientWidth, clientHeight));
}).observe(viewport);
