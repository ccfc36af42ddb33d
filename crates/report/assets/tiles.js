// The background map. It asks its server for nothing until the reader switches it on.

import { clearedCanvas } from "./canvas.js";
import { byId } from "./dom.js";
import { clamp } from "./numbers.js";

/** @import { View } from "./view.js" */

const TILE_PIXELS = 256;
/** The deepest level that common servers have. */
const DEEPEST = 18;
/** Tiles are asked for once the map has rested this many milliseconds, not at every step of a zoom. */
const PATIENCE = 150;
/** About ten screens of tiles. */
const KEPT = 300;

export class Background {
  /** @type {Map<string, HTMLImageElement>} */
  #images = new Map();
  #switch = byId("background", HTMLInputElement);
  #canvas = byId("tiles", HTMLCanvasElement);
  #frame = 0;
  #timer = 0;

  /**
   * The background, if the page has one.
   * @param {MapData} data
   * @param {() => View} view
   */
  static of({ tiles, world }, view) {
    return tiles && world && new Background(tiles.url, world, view);
  }

  /**
   * @param {string} url
   * @param {[number, number, number]} world
   * @param {() => View} view
   */
  constructor(url, world, view) {
    this.url = url;
    this.world = world;
    this.view = view;
    this.#switch.checked = false;
    this.#switch.addEventListener("change", () => {
      this.#canvas.hidden = byId("attribution", HTMLElement).hidden = !this.#switch.checked;
      // Switching it on again tries the tiles that failed.
      for (const [url, image] of this.#images) if (!image.naturalWidth) this.#images.delete(url);
      this.update();
    });
  }

  update() {
    clearTimeout(this.#timer);
    if (!this.#switch.checked) return;
    this.#timer = window.setTimeout(() => this.#fetch(), PATIENCE);
    this.#redraw();
  }

  /**
   * The tiles in view, some levels above the one that suits it, with their squares in pixels.
   * @param {number} above
   */
  #tilesInView(above) {
    const [view, [west, north, unit]] = [this.view(), this.world];
    const worldPixels = view.scale / unit;
    const level = clamp(clamp(Math.round(Math.log2(worldPixels / TILE_PIXELS)), 0, DEEPEST) - above, 0, DEEPEST);
    const [count, size] = [2 ** level, worldPixels / 2 ** level];
    const [left, top] = view.toPixel([-west / unit, -north / unit]);
    const tiles = [];
    for (let y = Math.max(Math.floor(-top / size), 0); y < count && top + y * size < view.height; y++) {
      for (let x = Math.floor(-left / size); left + x * size < view.width; x++) {
        const url = this.url
          .replaceAll("{z}", `${level}`)
          .replaceAll("{x}", `${((x % count) + count) % count}`)
          .replaceAll("{y}", `${y}`);
        tiles.push({ url, x: left + x * size, y: top + y * size, size });
      }
    }
    return tiles;
  }

  #fetch() {
    for (const { url } of this.#tilesInView(0)) {
      const image = this.#images.get(url) ?? new Image();
      if (!image.src) {
        image.onload = image.onerror = () => this.#redraw();
        image.src = url;
      }
      // The last to be wanted is the last to be dropped.
      this.#images.delete(url);
      this.#images.set(url, image);
    }
    for (const url of [...this.#images.keys()].slice(0, -KEPT)) this.#images.delete(url);
  }

  #redraw() {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      const context = clearedCanvas(this.#canvas, this.view());
      // Tiles of the levels around stand in for those that have not come yet.
      for (const { url, x, y, size } of [2, 1, -1, 0].flatMap((above) => this.#tilesInView(above))) {
        const image = this.#images.get(url);
        const [left, top, right, bottom] = [x, y, x + size, y + size].map(Math.round);
        if (image?.complete && image.naturalWidth) context.drawImage(image, left, top, right - left, bottom - top);
      }
      const wanted = this.#tilesInView(0).map(({ url }) => this.#images.get(url));
      byId("tile-fault", HTMLElement).hidden = !wanted.every((image) => image?.complete && !image.naturalWidth);
    });
  }
}
