// The map's colours.
//
// Ordered classes differ in lightness and width as well as hue, and opposites are blue and orange,
// so that no reading depends on telling red from green.

export const INK = "#17212b";
export const ROAD = "#c3cad2";
export const CONNECTOR = "#dde2e7";
export const RESERVED = "#0b5cad";
export const MIXED = "#e08a00";
export const GIVEN_UP = "#f0a3c4";
export const HIGHLIGHT = "#ffd640";
export const LOADS = [ROAD, "#f0b73f", "#e8743b", "#b6315f", "#4a1268"];
export const FLOWS = [ROAD, "#7fc4c0", "#3a9bbf", "#2262a8", "#14286b"];
export const RISES = ["#f6c183", "#e6781e", "#9c3200"];
export const FALLS = ["#a3cbe8", "#4292c6", "#08458a"];
/** From the first stage to the last. Yellow is kept for what is chosen. */
const STAGES = ["#14286b", "#7a2a9e", "#2380c4", "#d6457a", "#2fb59b", "#f08a3c", "#e9a3c9", "#8fc43a"];

/**
 * Okabe and Ito's palette less its yellow, then each time the colour farthest in Oklab from all
 * before it. Nobody can name so many, so routes carry their numbers too.
 */
export const TASKS = [
  "#0072b2 #d55e00 #009e73 #cc79a7 #e69f00 #56b4e9 #17212b #880077 #66dd11 #555500",
  "#3300bb #9955ff #991100 #dd0066 #ff77ff #99cc99 #004477 #995577 #998800 #6644bb",
  "#ccaaee #4488ff #cc33bb #ff9999 #0055ee #006666 #663344 #995500 #8877bb #ff5566",
].flatMap((row) => row.split(" "));

/** @param {number} task */
export function taskColour(task) {
  return TASKS[task % TASKS.length];
}

/**
 * @param {number} stage
 * @param {number} stages
 */
export function stageColour(stage, stages) {
  return STAGES[Math.round((stage * (STAGES.length - 1)) / Math.max(stages - 1, 1))];
}

/**
 * White or dark, whichever reads better on a colour.
 * @param {string} colour
 */
export function inkOn(colour) {
  const [red, green, blue] = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
  return 0.3 * red + 0.59 * green + 0.11 * blue > 140 ? INK : "#fff";
}
