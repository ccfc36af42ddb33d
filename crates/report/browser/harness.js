// Runs the `truckway` binary, and opens its pages in the machine's Chromium.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @import { Browser, BrowserContextOptions } from "playwright-core" */

/**
 * Runs the binary that `TRUCKWAY` names, or else the workspace's debug build.
 * @param {string[]} args
 */
export function truckway(...args) {
  const built = fileURLToPath(new URL("../../../target/debug/truckway", import.meta.url));
  execFileSync(process.env.TRUCKWAY ?? built, args, { stdio: "pipe" });
}

/** Starts the browser that `CHROMIUM` names, or else the first one on the path. */
export function launch() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  const executablePath = process.env.CHROMIUM ?? found;
  if (!executablePath) throw new Error("Chromium is not on the path. Install it, or set CHROMIUM to its program.");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/**
 * Opens a file offline, or with only one server in reach. `faults` gathers every error, warning and request for anything else.
 * @param {Browser} browser
 * @param {string} file
 * @param {BrowserContextOptions} [options]
 * @param {string} [server] its address, up to a slash
 */
export async function open(browser, file, options, server) {
  const url = pathToFileURL(file).href;
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, offline: !server, ...options });
  /** @type {string[]} */
  const faults = [];
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  const isAllowed = (/** @type {string} */ wanted) => wanted === url || (server && wanted.startsWith(server));
  page.on("request", (request) => isAllowed(request.url()) || faults.push(`requested ${request.url()}`));
  if (server) await page.route("**", (route) => (isAllowed(route.request().url()) ? route.continue() : route.abort()));
  await page.goto(url);
  return { page, faults };
}
