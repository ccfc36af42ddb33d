// A small town for the tests: a grid of two-way streets, with three tasks.

import { writeFileSync } from "node:fs";
import { join } from "node:path";

export const HOSTILE = "</script><img src=x>";

const SIDE = 4;
/** The longitude and latitude of the first node, when the town is put on the earth. */
export const CORNER = [8.5, 51.3];

/**
 * Writes the town's files.
 * @param {string} folder
 * @returns {Record<"network" | "demand" | "tasks" | "nodes" | "onEarth" | "manyTasks", string[]>} the flag for each
 */
export function writeTown(folder) {
  const places = Array.from({ length: SIDE * SIDE }, (_, i) => ({ id: `n${i}`, x: i % SIDE, y: Math.floor(i / SIDE) }));
  const pairs = places.flatMap((from) => places.filter((to) => to !== from).map((to) => ({ from, to })));
  const streets = pairs.filter(({ from, to }) => Math.hypot(from.x - to.x, from.y - to.y) === 1);
  /** @type {(name: string, header: string, rows: (string | number)[][], flag?: string) => string[]} */
  const table = (name, header, rows, flag = name) => {
    const file = join(folder, `${name}.csv`);
    writeFileSync(file, `${[header, ...rows].join("\n")}\n`);
    return [`--${flag}`, file];
  };
  return {
    network: table(
      "network",
      "link_id,from_node_id,to_node_id,free_flow_time,capacity,lanes,length,name,survey",
      streets.map(({ from, to }, i) => [
        `${from.id}-${to.id}`,
        from.id,
        to.id,
        2 + (i % 3) / 2,
        900,
        2,
        1,
        from.y === to.y ? `Row ${from.y}` : `Avenue ${from.x}`,
        400 + 9 * i,
      ]),
    ),
    demand: table(
      "demand",
      "origin,destination,trips",
      pairs.map(({ from, to }, i) => [from.id, to.id, 30 + 7 * (i % 9)]),
    ),
    tasks: table("tasks", "task_id,origin,destination,deadline", [
      ["Harbour", "n0", "n15", 15],
      [HOSTILE, "n12", "n7", 14],
      ["Depot", "n3", "n1", 11],
    ]),
    manyTasks: table(
      "many",
      "task_id,origin,destination,deadline",
      pairs.filter((_, i) => i % 12 === 5).map(({ from, to }, i) => [`t${i}`, from.id, to.id, 20]),
      "tasks",
    ),
    onEarth: table(
      "earth",
      "node_id,longitude,latitude",
      places.map(({ id, x, y }) => [id, CORNER[0] + 0.016 * x, CORNER[1] + 0.01 * y]),
      "nodes",
    ),
    nodes: table(
      "nodes",
      "node_id,x_coord,y_coord",
      places.map(({ id, x, y }) => [id, 1000 * x, 1000 * y]),
    ),
  };
}
