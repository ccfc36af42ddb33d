// Turns mouse, touch and keyboard input on the map into its few actions.

/**
 * @typedef {object} Actions
 * @property {(dx: number, dy: number) => void} pan
 * @property {(factor: number, about?: Point) => void} zoom about the centre, by default
 * @property {() => void} home
 * @property {(pixel: Point | null) => void} hover
 * @property {(pixel: Point | undefined, reach: number) => void} pick at the centre, by default
 * @property {() => void} clear
 */

/** A press that travels fewer pixels than this is a click or a tap. */
const SLOP = 6;

/**
 * @param {HTMLElement} surface
 * @param {Actions} actions
 */
export function listenForGestures(surface, actions) {
  /** @type {(event: MouseEvent) => Point} */
  const pixelOf = (event) => {
    const { left, top } = surface.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  /** @type {Map<number, Point>} */
  const pressed = new Map();
  let travelled = 0;

  surface.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pixelOf(event));
    travelled = pressed.size > 1 ? SLOP : 0;
  });
  surface.addEventListener("pointermove", (event) => {
    const [before, now] = [pressed.get(event.pointerId), pixelOf(event)];
    if (!before) return actions.hover(now);
    pressed.set(event.pointerId, now);
    const [dx, dy] = [now[0] - before[0], now[1] - before[1]];
    travelled += Math.hypot(dx, dy);
    actions.pan(dx / pressed.size, dy / pressed.size);
    const other = [...pressed.values()].find((pixel) => pixel !== now);
    if (!other) return;
    const [was, is] = [before, now].map(([x, y]) => Math.max(Math.hypot(x - other[0], y - other[1]), 1));
    actions.zoom(is / was, [(now[0] + other[0]) / 2, (now[1] + other[1]) / 2]);
  });
  surface.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && travelled < SLOP) {
      actions.pick(pixelOf(event), event.pointerType === "touch" ? 22 : 12);
    }
  });
  surface.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  surface.addEventListener("pointerleave", () => actions.hover(null));
  surface.addEventListener("dblclick", (event) => actions.zoom(2, pixelOf(event)));
  surface.addEventListener(
    "wheel",
    (event) => {
      // A reader who is scrolling down the page isn't caught by the map. A trackpad's pinch holds Ctrl.
      if (document.activeElement !== surface && !event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      const strength = event.ctrlKey ? 0.012 : 0.004;
      actions.zoom(2 ** -Math.max(Math.min(pixels * strength, 0.6), -0.6), pixelOf(event));
    },
    { passive: false },
  );

  /** @type {Record<string, (step: number) => void>} */
  const keys = {
    ArrowLeft: (step) => actions.pan(step, 0),
    ArrowRight: (step) => actions.pan(-step, 0),
    ArrowUp: (step) => actions.pan(0, step),
    ArrowDown: (step) => actions.pan(0, -step),
    "+": () => actions.zoom(1.5),
    "=": () => actions.zoom(1.5),
    "-": () => actions.zoom(1 / 1.5),
    0: actions.home,
    Enter: () => actions.pick(undefined, 150),
    Escape: actions.clear,
  };
  surface.addEventListener("keydown", (event) => {
    if (!Object.hasOwn(keys, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key](event.shiftKey ? 8 : 50);
  });
}
