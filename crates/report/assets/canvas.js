// Puts the map on screen, and keeps it smooth on large networks.

import { INK } from "./colours.js";
import { paintLayer } from "./labels.js";
import { layerOpacity, paintMarks } from "./marks.js";

/** @import { View } from "./view.js" */

export const FONT = "system-ui, Helvetica, Arial, sans-serif";

/** With more links in view than this, the last picture is slid while the map moves. */
const REDRAWN_LIVE = 1200;
/** Milliseconds at rest before a slid picture is redrawn. */
const REST = 140;

/**
 * Clears a canvas to the size of a view.
 * @param {HTMLCanvasElement} canvas
 * @param {View} view
 */
export function clearedCanvas(canvas, { width, height }) {
  const ratio = Math.min(window.devicePixelRatio, 2);
  const [across, down] = [Math.round(width * ratio), Math.round(height * ratio)];
  if (canvas.width !== across || canvas.height !== down) {
    Object.assign(canvas, { width: across, height: down });
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  }
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.clearRect(0, 0, width, height);
  return context;
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {View} view
 * @returns {Painter}
 */
function canvasPainter(canvas, view) {
  const context = clearedCanvas(canvas, view);
  Object.assign(context, { lineCap: "round", lineJoin: "round" });

  /** @param {Ink} ink */
  const begin = ({ stroke, fill, width = 1, dashed }) => {
    Object.assign(context, { strokeStyle: stroke, fillStyle: fill, lineWidth: width });
    context.setLineDash(dashed ? [2 * width, 3 * width] : []);
    context.beginPath();
    return () => {
      if (fill) context.fill();
      if (stroke) context.stroke();
      context.beginPath();
    };
  };
  return {
    path(ink, draw) {
      const finish = begin(ink);
      let lines = 0;
      draw({
        moveTo(x, y) {
          // The cost of smoothing one path grows faster than its size.
          if (++lines % 16 === 0) finish();
          context.moveTo(x, y);
        },
        lineTo: (x, y) => context.lineTo(x, y),
      });
      finish();
    },
    circle(ink, [x, y], radius) {
      const finish = begin(ink);
      context.arc(x, y, radius, 0, 2 * Math.PI);
      finish();
    },
    text({ size, colour = INK, bold, centred, halo, angle = 0 }, [x, y], text) {
      begin({ stroke: "#fff", fill: colour, width: 3.5 });
      context.font = `${bold ? 600 : 400} ${size}px ${FONT}`;
      context.textAlign = centred ? "center" : "left";
      context.save();
      context.translate(x, y);
      context.rotate(angle);
      if (halo) context.strokeText(text, 0, 0);
      context.fillText(text, 0, 0);
      context.restore();
    },
  };
}

/** Two canvases: the roads, which are dear to draw, under the marks, which are cheap. */
export class Display {
  /** @type {{ layer: Layer, view: View, padded: View, links: number } | null} */
  #drawn = null;
  #frame = 0;
  #timer = 0;

  /**
   * @param {HTMLCanvasElement} roads
   * @param {HTMLCanvasElement} marks
   * @param {Scene} scene
   */
  constructor(roads, marks, scene) {
    this.roads = roads;
    this.marks = marks;
    this.scene = scene;
  }

  /** Shows the scene as it then is in the next frame. */
  update() {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      const { layer, view, chosen } = this.scene;
      const drawn = this.#drawn;
      clearTimeout(this.#timer);
      if (drawn?.layer !== layer || (drawn.view !== view && drawn.links <= REDRAWN_LIVE)) this.#drawRoads();
      else if (drawn.view !== view) this.#timer = window.setTimeout(() => this.#drawRoads(), REST);
      this.#slide();
      this.roads.style.opacity = String(layerOpacity(chosen));
      paintMarks(canvasPainter(this.marks, view), this.scene);
    });
  }

  #drawRoads() {
    const { roads, layer, view } = this.scene;
    // A picture that will be slid needs roads beyond the edges. Whole pixels keep it sharp.
    const share = roads.streets.length > REDRAWN_LIVE ? 0.3 : 0;
    const [width, height] = [view.width, view.height].map((side) => side + 2 * Math.round(share * side));
    const padded = view.resized(width, height);
    const links = paintLayer(canvasPainter(this.roads, padded), { ...this.scene, view: padded }, view);
    this.#drawn = { layer, view, padded, links };
    this.#slide();
  }

  #slide() {
    if (!this.#drawn) return;
    const [{ view }, { padded }] = [this.scene, this.#drawn];
    const [x, y] = view.toPixel(padded.toMap([0, 0]));
    this.roads.style.transform = `translate(${x}px, ${y}px) scale(${view.scale / padded.scale})`;
  }
}
