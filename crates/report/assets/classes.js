// Sorts values into a few coloured classes, with round limits that suit them.

import { FALLS, LOADS, RISES, ROAD } from "./colours.js";
import { quantile, roundDown, written } from "./numbers.js";

/** @typedef {{ label: string, colour: string, weight: number }} Class */
/** @typedef {{ classes: Class[], of: number[] }} Classes the classes from the top of the legend down, and each street's */

/**
 * @param {string} title
 * @param {string} unit
 * @param {Classes} classes
 * @param {number[]} links
 * @param {Set<number>} outlined
 * @param {string} outline what the outlined links are
 * @returns {Layer}
 */
export function classedLayer(title, unit, { classes, of }, links, outlined, outline) {
  const strokes = [false, true].flatMap((reserved) =>
    classes
      .map(({ colour, weight }, index) => ({
        links: links.filter((link, i) => of[i] === index && outlined.has(link) === reserved),
        colour,
        weight,
        outlined: reserved,
        // An outline alone is lost on the darkest colours.
        hollow: reserved && [LOADS, RISES, FALLS].some((colours) => colours.at(-1) === colour),
        least: reserved ? 1.8 : 0,
      }))
      .sort((a, b) => a.weight - b.weight),
  );
  const samples = [false, true]
    .filter((hollow) => strokes.some((it) => it.outlined && it.hollow === hollow && it.links.length > 0))
    .map((hollow) => ({
      label: hollow ? `${outline}, on a dark line` : outline,
      colour: hollow ? classes[0].colour : "#fff",
      weight: 1.6,
      outlined: true,
      hollow,
    }));
  return { title, unit, strokes, legend: [...classes, ...samples] };
}

/**
 * Round class limits up to `top`, each 2 or 2.5 times the one before.
 * @param {number} top
 * @param {number} count
 */
export function breaksBelow(top, count) {
  const breaks = [roundDown(top)];
  while (breaks.length < count) breaks.unshift(roundDown(breaks[0] / 2));
  return breaks;
}

/**
 * Capacity is always a limit; the others suit how busy the network is.
 * @param {number[]} loads
 */
export function loadBreaks(loads) {
  if (quantile(loads, 0.75) > 1.25) return [0.5, 1, 1.5, 2];
  return quantile(loads, 0.9) < 0.5 ? [0.1, 0.25, 0.5, 1] : [0.5, 0.75, 1, 1.25];
}

/**
 * @param {number[]} values
 * @param {number[]} breaks
 * @param {string[]} colours
 * @returns {Classes}
 */
export function ascending(values, breaks, colours) {
  const limits = breaks.map(written);
  const classes = colours.map((colour, i) => {
    const label =
      i === 0
        ? `under ${limits[0]}`
        : i === breaks.length
          ? `${limits[i - 1]} or more`
          : `${limits[i - 1]} to ${limits[i]}`;
    return { label, colour, weight: 1 + 0.5 * i };
  });
  return { classes: classes.reverse(), of: values.map((value) => breaks.filter((limit) => value < limit).length) };
}

/**
 * @param {number[]} values
 * @param {string} unit
 * @param {string} up
 * @param {string} down
 * @param {number} least the top class starts no lower than this
 * @returns {Classes}
 */
export function diverging(values, unit, up, down, least) {
  // The top class starts among the few largest changes, however many links barely move.
  const largest = quantile(values.map(Math.abs), values.length < 200 ? 0.9 : 0.98);
  const [low, , middle, , high] = breaksBelow(Math.max(largest, least), 5);
  const ranges = [
    `${written(low)} to ${written(middle)}`,
    `${written(middle)} to ${written(high)}`,
    `over ${written(high)}`,
  ];
  /** @type {(colours: string[], way: string) => Class[]} */
  const side = (colours, way) =>
    colours.map((colour, i) => ({ label: `${ranges[i]}${unit} ${way}`, colour, weight: 1.4 + 0.8 * i }));
  const classes = [
    ...side(RISES, up).reverse(),
    { label: `within ${written(low)}${unit}`, colour: ROAD, weight: 0.8 },
    ...side(FALLS, down),
  ];
  const of = values.map(
    (value) => 3 - Math.sign(value) * [low, middle, high].filter((limit) => Math.abs(value) > limit).length,
  );
  return { classes, of };
}
