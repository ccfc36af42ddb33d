// Measures a report: its size, and the time between frames while its map is dragged and zoomed.
//
// Usage: npm run bench -- REPORT.html

import { statSync } from "node:fs";
import { resolve } from "node:path";
import { launch, open } from "./harness.js";

const FRAMES = 180;
/** Enough to take in the redraw that follows a gesture. */
const FRAMES_AT_REST = 30;

if (!process.argv[2]) throw new Error("Name a report.html to measure.");
const file = resolve(process.env.INIT_CWD ?? ".", process.argv[2]);
const browser = await launch();
const { page, faults } = await open(browser, file);
const viewport = page.locator("#viewport");
const ready = await page.evaluate(async () => {
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  return performance.now();
});
console.log(`${(statSync(file).size / 1e6).toFixed(2)} MB, drawn ${ready.toFixed(0)} ms after opening`);

/**
 * Moves the map once a frame, from inside the page so that the driver's round trips don't count.
 * @param {string} name
 * @param {"pan" | "zoom"} gesture
 */
async function measure(name, gesture) {
  const roads = () => page.locator("#roads").evaluate((/** @type {HTMLCanvasElement} */ it) => it.toDataURL());
  const before = await roads();
  await viewport.hover();
  await page.mouse.down();
  const times = await viewport.evaluate(
    async (surface, { frames, resting, gesture }) => {
      const { x, y, width, height } = surface.getBoundingClientRect();
      /** @type {number[]} */
      const stamps = [];
      for (let frame = 0; frame <= frames + resting; frame++) {
        const [sin, cos] = [Math.sin(frame / 15), Math.cos(frame / 15)];
        const at = { clientX: x + width / 2 + 150 * sin, clientY: y + height / 2 + 100 * (1 - cos) };
        if (frame <= frames)
          surface.dispatchEvent(
            gesture === "pan"
              ? new PointerEvent("pointermove", { ...at, pointerId: 1 })
              : new WheelEvent("wheel", { ...at, deltaY: -10 * cos }),
          );
        await new Promise(requestAnimationFrame);
        stamps.push(performance.now());
      }
      return stamps.slice(1).map((stamp, i) => stamp - stamps[i]);
    },
    { frames: FRAMES, resting: FRAMES_AT_REST, gesture },
  );
  await page.mouse.up();
  if ((await roads()) === before) throw new Error(`The map did not ${gesture}.`);
  const redraw = Math.max(...times.splice(FRAMES)).toFixed(0);
  times.sort((a, b) => a - b);
  const [median, high, worst] = [0.5, 0.95, 1].map((share) => times[Math.round(share * (FRAMES - 1))].toFixed(1));
  console.log(
    `${name}: median ${median} ms, 95th percentile ${high} ms, worst ${worst} ms; then ${redraw} ms to redraw`,
  );
}

/** @param {string} button */
async function press(button) {
  await page.click(button);
  await page.waitForTimeout(600);
}

await measure("pan, whole network", "pan");
await press("#zoom-home");
await measure("zoom", "zoom");
await press("#zoom-home");
for (let i = 0; i < 5; i++) await press("#zoom-in");
await measure("pan, zoomed in 10 times", "pan");
await browser.close();
if (faults.length > 0) throw new Error(faults.join("\n"));
