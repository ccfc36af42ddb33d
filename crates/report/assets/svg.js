// The map as an SVG picture with its legend, to save and to print.

import { FONT } from "./canvas.js";
import { INK } from "./colours.js";
import { svgElement } from "./dom.js";
import { paintLayer } from "./labels.js";
import { layerOpacity, paintMarks } from "./marks.js";
import { paintSample } from "./scene.js";

/**
 * @param {Element} parent
 * @returns {Painter}
 */
export function svgPainter(parent) {
  /** @param {number} value */
  const short = (value) => Math.round(10 * value) / 10;
  /** @param {Ink} ink */
  const looks = ({ stroke, fill = "none", width = 1, dashed }) => ({
    fill,
    stroke,
    "stroke-width": short(width),
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
    "stroke-dasharray": dashed ? `${2 * width} ${3 * width}` : undefined,
  });
  return {
    path(ink, draw) {
      let d = "";
      /** @type {(command: string) => Pen["lineTo"]} */
      const step = (command) => (x, y) => {
        d += `${command}${short(x)} ${short(y)}`;
      };
      draw({ moveTo: step("M"), lineTo: step("L") });
      parent.append(svgElement("path", { d, ...looks(ink) }));
    },
    circle(ink, [x, y], radius) {
      parent.append(svgElement("circle", { cx: short(x), cy: short(y), r: short(radius), ...looks(ink) }));
    },
    text({ size, colour = INK, bold, centred, halo, angle }, [x, y], text) {
      const made = svgElement("text", {
        x: short(x),
        y: short(y),
        transform: angle ? `rotate(${short((angle * 180) / Math.PI)} ${short(x)} ${short(y)})` : undefined,
        fill: colour,
        "font-size": size,
        "font-weight": bold ? 600 : undefined,
        "text-anchor": centred ? "middle" : undefined,
        ...(halo ? { stroke: "#fff", "stroke-width": 3.5, "stroke-linejoin": "round", "paint-order": "stroke" } : {}),
      });
      // XML has no way to write control characters.
      made.textContent = text.replace(/\p{Cc}/gu, " ");
      parent.append(made);
    },
  };
}

/** @param {Scene} scene */
export function mapPicture(scene) {
  const { data, view, layer, design, chosen } = scene;
  const [COLUMN, ROW, TOP] = [215, 20, 50];
  const columns = Math.max(Math.floor((view.width - 12) / COLUMN), 1);
  const rows = Math.ceil(layer.legend.length / columns);
  const [width, height] = [view.width, TOP + view.height + 16 + ROW * (rows + (data.note ? 1 : 0))];
  const picture = svgElement("svg", { viewBox: `0 0 ${width} ${height}`, width, height, "font-family": FONT });
  // A nested picture clips the roads at the map's edge.
  const map = svgElement("svg", { y: TOP, width, height: view.height });
  const faded = svgElement("g", { opacity: layerOpacity(chosen) });
  const border = svgElement("rect", {
    x: 0.5,
    y: TOP,
    width: width - 1,
    height: view.height,
    fill: "none",
    stroke: "#dbe0e6",
  });
  picture.append(svgElement("rect", { width, height, fill: "#fff" }), map, border);
  map.append(faded);
  paintLayer(svgPainter(faded), scene, view);
  paintMarks(svgPainter(map), { ...scene, hovered: null });

  const painter = svgPainter(picture);
  const task = chosen?.kind === "task" ? `task ${design.tasks[chosen.ids[0]].name}` : "";
  painter.text({ size: 16, bold: true }, [12, 22], [data.title, layer.title, task].filter(Boolean).join(" · "));
  painter.text({ size: 12, colour: "#4d5966" }, [12, 40], layer.unit);
  const top = TOP + view.height + 18;
  for (const [i, entry] of layer.legend.entries()) {
    const [x, y] = [12 + COLUMN * Math.floor(i / rows), top + ROW * (i % rows)];
    paintSample(painter, entry, [x, y]);
    painter.text({ size: 12 }, [x + 34, y + 4], entry.label.length > 30 ? `${entry.label.slice(0, 29)}…` : entry.label);
  }
  if (data.note) painter.text({ size: 12, colour: "#6b4200" }, [12, top + ROW * rows + 4], data.note);
  return picture;
}

/**
 * @param {Element} picture
 * @param {string} name
 */
export function savePicture(picture, name) {
  const file = new Blob([new XMLSerializer().serializeToString(picture)], { type: "image/svg+xml" });
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
