// Drives the pages that the real binary writes, as a reader would.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { launch, open, truckway } from "./harness.js";
import { CORNER, HOSTILE, writeTown } from "./town.js";

/** @import { BrowserContextOptions, Page } from "playwright-core" */

const folder = mkdtempSync(join(tmpdir(), "truckway-report-"));
const { network, demand, tasks, nodes, onEarth, manyTasks } = writeTown(folder);
/** @type {(command: string, ...flags: string[]) => void} */
const run = (command, ...flags) => truckway(command, ...network, ...demand, ...flags, "--out", join(folder, command));
run("design", ...tasks, ...nodes);
run("tradeoff", ...tasks);
run("evaluate", "--reserve", "n0-n1,n1-n2", ...nodes, ...tasks);
run("assign");
/** @type {(name: string, command: string, ...flags: string[]) => void} */
const runAs = (name, command, ...flags) =>
  truckway(command, ...network, ...demand, ...flags, "--out", join(folder, name));
runAs("twenty", "design", ...manyTasks, ...nodes, "--method", "shortest");
runAs("analyses", "assign", ...nodes, "--select-link", "n5-n6", "--compare", "survey");
truckway("demo", "--max-evaluations", "200", "--out", join(folder, "demo"));
const folded = join(folder, "folded.csv");
writeFileSync(folded, readFileSync(network[1], "utf8").replaceAll(",900,", ",1,"));
truckway("assign", "--network", folded, ...demand, "--demand-multiplier", "0.001", "--out", join(folder, "folded"));

/** @param {string} command */
const resultOf = (command) => JSON.parse(readFileSync(join(folder, command, "result.json"), "utf8"));

const browser = await launch();
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/**
 * A test of one page, which must also raise no error and ask for nothing.
 * @param {string} name
 * @param {string} file
 * @param {(page: Page) => Promise<void>} body
 * @param {BrowserContextOptions} [options]
 */
function pageTest(name, file, body, options) {
  test(name, async () => {
    const { page, faults } = await open(browser, join(folder, file), { reducedMotion: "reduce", ...options });
    await body(page);
    assert.deepEqual(faults, []);
    await page.close();
  });
}

/** @type {(page: Page, id: string) => Promise<string>} */
const picture = (page, id) =>
  page.locator(id).evaluate(async (/** @type {HTMLCanvasElement} */ canvas) => {
    await new Promise(requestAnimationFrame);
    return canvas.toDataURL();
  });

/**
 * Where a point of the town lies in the window, in blocks east and north of its first node.
 * @type {(page: Page, east: number, north: number) => Promise<Point>}
 */
async function pixelOf(page, east, north) {
  await page.locator("#viewport").scrollIntoViewIfNeeded();
  const box = await page.locator("#viewport").boundingBox();
  assert.ok(box);
  const block = (Math.min(box.width, box.height - 30) - 0.08 * Math.min(box.width, box.height)) / 3;
  return [box.x + box.width / 2 + (east - 1.5) * block, box.y + box.height / 2 - (north - 1.5) * block];
}

/** @type {(page: Page, key: string) => Promise<number>} */
const figure = async (page, key) =>
  Number((await page.innerText(`[data-figure=${key}]`)).replace("−", "-").replace(/[,%]/g, ""));

/** @type {(found: number, wanted: number, within: number) => void} */
const assertNear = (found, wanted, within) => assert.ok(Math.abs(found - wanted) <= within, `${found} ≠ ${wanted}`);

/**
 * Repeats a check until it holds, since the page may take up an input some frames after it was sent.
 * @param {() => Promise<void>} check
 */
async function soon(check) {
  const giveUp = Date.now() + 30_000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > giveUp) throw error;
    }
    // A check that never waits would keep the tile server from answering.
    await new Promise((rested) => setTimeout(rested, 20));
  }
}

/** @type {(page: Page, heading: string) => Promise<void>} */
const showsDetails = (page, heading) => soon(async () => assert.equal(await page.innerText("#details h3"), heading));

for (const command of ["design", "demo"]) {
  pageTest(`the figures of ${command} equal result.json`, `${command}/report.html`, async (page) => {
    const result = resultOf(command);
    for (const key of ["total_travel_time", "baseline_total_travel_time", "evaluations"]) {
      assertNear(await figure(page, key), result[key], 0.0051);
    }
    const delay = result.total_travel_time / result.baseline_total_travel_time - 1;
    assertNear(await figure(page, "delay"), 100 * delay, 0.051);
    const corridors = result.corridors.map((/** @type {{ name: string }} */ it) => it.name);
    assert.deepEqual(await page.locator("[data-table=corridors] tbody th").allInnerTexts(), corridors);
    const verdict = result.status === "optimal" ? "Proved optimal" : "Not proved optimal";
    assert.equal(await page.innerText("[data-figure=verdict]"), verdict);
    assert.deepEqual(await page.locator("[data-table=reserved] tbody th").allTextContents(), result.reserved_links);
    for (const [i, { task, time, deadline }] of result.routes.entries()) {
      const table = page.locator("[data-table=tasks]");
      const cells = await table.locator("tbody tr").nth(i).locator("th, td").allInnerTexts();
      const first = (await table.locator("thead th").allTextContents()).findIndex((it) => it.startsWith("Time"));
      assert.equal(cells[1], task);
      for (const [j, value] of [time, deadline, deadline - time].entries())
        assertNear(Number(cells[first + j]), value, 0.51);
    }
  });
}

pageTest("every layer has its own picture and legend", "demo/report.html", async (page) => {
  const names = await page.locator("#layers label").allInnerTexts();
  for (const name of ["Order of building", "Gains and losses", "Flow"]) assert.ok(names.includes(name), name);
  const pictures = new Set();
  for (const name of names) {
    await page.getByRole("radio", { name, exact: true }).check();
    assert.equal(await page.innerText("#legend h3"), name);
    pictures.add(await picture(page, "#roads"));
  }
  await page.getByRole("radio", { name: "Flow", exact: true }).check();
  await page.selectOption("#class", { index: 2 });
  pictures.add(await picture(page, "#roads"));
  assert.equal(pictures.size, names.length + 1);
});

pageTest("a corridor, a stage and a zone show on the map", "demo/report.html", async (page) => {
  const pictures = new Set([await picture(page, "#marks")]);
  for (const [table, heading] of [
    ["corridors", /^Corridor 1/],
    ["stages", /^Stage 1/],
    ["zones-losing", /^Zone /],
  ]) {
    await page.locator(`[data-table=${table}] tbody button`).first().click();
    assert.match(await page.innerText("#details h3"), new RegExp(heading));
    pictures.add(await picture(page, "#marks"));
  }
  assert.equal(pictures.size, 4);
});

/** @param {Page} page */
async function printedTexts(page) {
  await page.evaluate(() => window.dispatchEvent(new Event("beforeprint")));
  return page.locator("#printed-map > svg > svg text").allTextContents();
}

pageTest("streets are named on the map until the reader says no", "design/report.html", async (page) => {
  const texts = await printedTexts(page);
  for (const { name } of resultOf("design").corridors) assert.ok(texts.includes(name), name);
  await page.uncheck("#names");
  assert.ok(!(await printedTexts(page)).some((text) => text.startsWith("Avenue")));
});

pageTest("twenty routes have twenty colours, and their numbers", "twenty/report.html", async (page) => {
  await page.getByRole("radio", { name: "Truck routes" }).check();
  const colours = await page
    .locator("#legend path[stroke]")
    .evaluateAll((paths) => paths.map((it) => it.getAttribute("stroke")));
  assert.equal(new Set(colours.slice(0, 20)).size, 20);
  const texts = await printedTexts(page);
  for (let task = 1; task <= 20; task++) assert.ok(texts.includes(`${task}`), `${task}`);
  await page.locator("#legend").getByRole("button", { name: "t19" }).click();
  await showsDetails(page, "Task t19");
});

test("the background map asks for nothing until it is switched on, and then for the right tiles", async (context) => {
  /** @type {string[]} */
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url ?? "");
    response.writeHead(200, { "content-type": "image/svg+xml" });
    response.end(
      '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><path d="M0 0H9V9H0" fill="red"/></svg>',
    );
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", () => listening(null)));
  context.after(() => server.close());
  const address = `http://127.0.0.1:${/** @type {{ port: number }} */ (server.address()).port}/`;
  runAs("earth", "assign", ...onEarth, "--tile-url", `${address}{z}/{x}/{y}`, "--tile-attribution", HOSTILE);
  const { page, faults } = await open(browser, join(folder, "earth/report.html"), {}, address);
  await page.click("#zoom-out");
  await page.waitForTimeout(500);
  assert.equal(asked.length, 0);
  assert.ok(await page.locator("#attribution").isHidden());

  await page.locator("#background").scrollIntoViewIfNeeded();
  const box = await page.locator("#viewport").boundingBox();
  assert.ok(box);
  const clip = { x: box.x + 20, y: box.y + box.height / 2, width: 20, height: 20 };
  const blank = await page.screenshot({ clip });
  await page.check("#background");
  assert.equal(await page.innerText("#attribution"), HOSTILE);
  await soon(async () => {
    const level = Number(asked[0].split("/")[1]);
    const latitude = (CORNER[1] * Math.PI) / 180;
    const shares = [(CORNER[0] + 180) / 360, (1 - Math.log(Math.tan(latitude) + 1 / Math.cos(latitude)) / Math.PI) / 2];
    assert.ok(level >= 12 && asked.includes(`/${level}/${shares.map((it) => Math.floor(it * 2 ** level)).join("/")}`));
    assert.notDeepEqual(await page.screenshot({ clip }), blank);
  });

  await page.uncheck("#background");
  await page.waitForTimeout(300);
  const before = asked.length;
  await page.click("#zoom-in");
  await page.waitForTimeout(500);
  assert.equal(asked.length, before);
  assert.deepEqual(faults, []);
  await page.close();
});

pageTest(
  "select link and a comparison have their layers, figures and scatter",
  "analyses/report.html",
  async (page) => {
    assert.equal(await page.innerText("#legend h3"), "Select link");
    assertNear(await figure(page, "rmse"), resultOf("analyses").comparison.rmse, 0.51);
    assertNear(await figure(page, "geh"), resultOf("analyses").comparison.percent_geh_below_5, 0.051);
    assert.ok(await page.getByRole("img", { name: "Flows compared" }).isVisible());
    await page.locator("[data-table=counts] tbody button").first().click();
    assert.match(await page.innerText("#details"), /GEH/);
  },
);

pageTest("choosing a task lights its route and no other link", "design/report.html", async (page) => {
  await page.locator("[data-table=tasks]").getByRole("button", { name: "Harbour" }).click();
  await showsDetails(page, "Task Harbour");
  await picture(page, "#marks");
  /** @type {MapData} */
  const data = JSON.parse(await page.innerText("#data"));
  const lit = [];
  for (const name of data.links.names) {
    const [from, to] = name
      .split("-")
      .map((node) => [Number(node.slice(1)) % 4, Math.floor(Number(node.slice(1)) / 4)]);
    const [east, north] = [to[0] - from[0], to[1] - from[1]];
    const [x, y] = await pixelOf(page, from[0] + 0.3 * east, from[1] + 0.3 * north);
    // Four pixels to the right of travel.
    const colour = await page.locator("#marks").evaluate(
      (/** @type {HTMLCanvasElement} */ canvas, [x, y]) => {
        const { left, top } = canvas.getBoundingClientRect();
        const copy = new OffscreenCanvas(1, 1).getContext("2d");
        copy?.drawImage(canvas, Math.round(left - x), Math.round(top - y));
        return copy?.getImageData(0, 0, 1, 1).data.join();
      },
      [x + 4 * north, y + 4 * east],
    );
    if (colour === "0,114,178,255") lit.push(name);
  }
  assert.deepEqual(lit.toSorted(), resultOf("design").routes[0].links.toSorted());
});

pageTest("a name that looks like markup shows as text", "design/report.html", async (page) => {
  await page.selectOption("#task", { label: HOSTILE });
  await page.getByRole("radio", { name: "Truck routes" }).check();
  await showsDetails(page, `Task ${HOSTILE}`);
  assert.ok((await page.innerText("#legend")).includes(HOSTILE));
  assert.equal(await page.locator("img").count(), 0);
});

pageTest("each side of a street shows its own direction", "design/report.html", async (page) => {
  const [x, y] = await pixelOf(page, 1.5, 1);
  await page.mouse.move(x, y + 4);
  await showsDetails(page, "Link n5-n6");
  await page.mouse.move(x, y - 4);
  await showsDetails(page, "Link n6-n5");
});

pageTest("the mouse and the keyboard move the map", "design/report.html", async (page) => {
  const [x, y] = await pixelOf(page, 1.5, 1.5);
  const home = await picture(page, "#roads");
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 60, y + 20, { steps: 3 });
  await page.mouse.up();
  await soon(async () => assert.notEqual(await picture(page, "#roads"), home));
  for (const key of ["ArrowLeft", "+"]) {
    await page.keyboard.press("0");
    await soon(async () => assert.equal(await picture(page, "#roads"), home));
    await page.keyboard.press(key);
    await soon(async () => assert.notEqual(await picture(page, "#roads"), home));
  }
  await page.keyboard.press("Enter");
  await soon(async () => assert.match(await page.innerText("#details"), /^Link n/));
  await page.keyboard.press("Escape");
  await soon(async () => assert.match(await page.innerText("#details"), /^Point at a link/));
  await page.fill("#find", "N3-n2");
  await page.keyboard.press("Enter");
  await showsDetails(page, "Link n3-n2");
});

pageTest("a heading sorts its table, both ways", "design/report.html", async (page) => {
  const table = page.locator("[data-table=tasks]");
  const order = ["Harbour", HOSTILE, "Depot"];
  for (const wanted of [order, order.toReversed()]) {
    await table.getByRole("button", { name: "Deadline" }).click();
    assert.deepEqual(await table.locator("tbody th").allInnerTexts(), wanted);
  }
});

pageTest("the map saves as an SVG file, and prints", "design/report.html", async (page) => {
  await page.getByRole("radio", { name: "Truck routes" }).check();
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
  const saved = join(folder, download.suggestedFilename());
  await download.saveAs(saved);
  const { page: image, faults } = await open(browser, saved);
  assert.equal(await image.locator("parsererror, img").count(), 0);
  assert.ok((await image.locator("text").allTextContents()).includes(HOSTILE));
  assert.ok((await image.locator("g path").count()) > 3);
  assert.deepEqual(faults, []);
  await image.close();

  await page.pdf();
  await page.emulateMedia({ media: "print" });
  assert.ok(await page.locator("#printed-map > svg").isVisible());
  assert.ok(await page.locator("#map").isHidden());
});

pageTest(
  "a phone needs no sideways scrolling, and a tap picks a link",
  "design/report.html",
  async (page) => {
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    const [x, y] = await pixelOf(page, 1.5, 1);
    await page.touchscreen.tap(x, y + 8);
    await showsDetails(page, "Link n5-n6");
  },
  { viewport: { width: 360, height: 740 }, hasTouch: true },
);

pageTest("an assignment without coordinates says that its layout is computed", "assign/report.html", async (page) => {
  assertNear(await figure(page, "total_travel_time"), resultOf("assign").total_travel_time, 0.0051);
  assert.match(await page.innerText("#map-note"), /^Computed layout/);
  assert.deepEqual(await page.locator("#layers label").allInnerTexts(), ["Volume / capacity", "Flow"]);
});

pageTest("capacities of 1 give no layer of volume over capacity", "folded/report.html", async (page) => {
  assert.deepEqual(await page.locator("#layers label").allInnerTexts(), ["Flow"]);
});

for (const width of [360, 1280]) {
  pageTest(
    `the layout's note covers no part of the map at ${width} pixels`,
    "assign/report.html",
    async (page) => {
      const map = await page.locator("#viewport").boundingBox();
      const note = await page.locator("#map-note").boundingBox();
      assert.ok(map && note && map.height > 300);
      assertNear(map.y, note.y + note.height, 0.5);
    },
    { viewport: { width, height: 740 } },
  );
}

pageTest("an evaluation lists its lanes, and the tasks that they fail", "evaluate/report.html", async (page) => {
  assertNear(await figure(page, "total_travel_time"), resultOf("evaluate").total_travel_time, 0.0051);
  assert.deepEqual(await page.locator("[data-table=reserved] tbody th").allTextContents(), ["n0-n1", "n1-n2"]);
  assert.match(await page.innerText("h1"), /meets none of 3 truck deadlines/);
  await page.selectOption("#task", { label: "Depot" });
  assert.match(await page.innerText("#details"), /no route within the deadline/);
});

pageTest("the trade-off shows deadlines that cannot be met", "tradeoff/report.html", async (page) => {
  assert.ok((await page.innerText("[data-table=deadlines]")).includes("No feasible design"));
  assert.ok((await page.innerText("[data-table=dropped]")).includes(HOSTILE));
});

pageTest("every point of the trade-off shows its own lanes on the map", "tradeoff/report.html", async (page) => {
  /** @type {{ reserved_links: string[] | null }[]} */
  const points = resultOf("tradeoff").points;
  const rows = await page.locator("tr[data-target] button").all();
  assert.equal(rows.length, points.filter((point) => point.reserved_links).length);
  const pictures = new Set();
  for (const row of rows) {
    await row.click();
    pictures.add(await picture(page, "#roads"));
  }
  assert.ok(pictures.size >= new Set(points.flatMap((point) => point.reserved_links?.join() ?? [])).size);
  await page.locator("circle[data-target]").first().click();
  assert.match(await page.innerText("#details h3"), /^Deadlines at/);
});
