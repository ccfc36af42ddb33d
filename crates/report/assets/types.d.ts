// The types that the scripts share. `MapData` is what src/map/data.rs writes.

type Point = [number, number];

/** The top left and bottom right corners. */
type Box = [Point, Point];

/** Nodes and links are named by their positions in these columns. */
interface MapData {
  title: string;
  note: string | null;
  timeUnit: string;
  lengthUnit: string;
  metresPerUnit: number | null;
  /** Where the origin lies on the square of the world's tiles, and one unit's length there. */
  world: [number, number, number] | null;
  tiles: { url: string } | null;
  frame: Box;
  nodeNames: string[];
  nodes: (Point | null)[];
  links: {
    names: string[];
    streets: string[];
    from: number[];
    to: number[];
    shapes: number[][];
    lanes: number[];
    length: number[];
    capacity: number[];
    preload: number[];
    functions: string[];
    access: string;
    connectors: number[];
  };
  designs: Design[];
  firstDesign: number;
  alternative: string;
  corridors: number[][];
  stages: number[][];
  classes: string[];
  periods: Period[];
  counts: [link: number, count: number, flow: number, geh: number][];
}

interface Design {
  name: string;
  reserved: number[];
  tasks: {
    name: string;
    origin: number;
    destination: number;
    links: number[];
    time: number | null;
    mixed: number;
    deadline: number;
  }[];
}

interface Period {
  name: string;
  capacityFactor: number;
  flow: number[];
  time: number[];
  flowChange: number[];
  timeChange: number[];
  classFlows: number[][];
  zones: [name: string, figures: [node: number, trips: number, change: number]][];
  selectedLinks: number[];
  selectedFlow: number[];
}

/** What the reader has set. `class` is -1 for all classes together. */
interface Options {
  layer: string;
  design: number;
  period: number;
  class: number;
  outline: boolean;
  names: boolean;
  connectors: boolean;
}

/** All that a picture of the map shows. An assignment has an empty design. */
interface Scene {
  data: MapData;
  roads: import("./roads.js").Roads;
  view: import("./view.js").View;
  design: Design;
  layer: Layer;
  chosen: Target | null;
  hovered: Target | null;
}

/** Links drawn alike. */
interface Stroke {
  links: number[];
  colour: string;
  /** In multiples of a plain road's width. */
  weight: number;
  /** The least width in pixels, for what must stand out at any zoom. */
  least?: number;
  /** How many strokes of the same width lie between this one and the street's centre line. */
  rank?: number;
  arrows?: boolean;
  outlined?: boolean;
  /** With white dashes down its middle. */
  hollow?: boolean;
}

/** One way to colour the network. */
interface Layer {
  title: string;
  unit: string;
  /** From the bottom up. */
  strokes: Stroke[];
  legend: LegendEntry[];
  /** The origins and destinations that are marked. */
  ends?: number[][];
  /** Numbers, each on the first of its links where there is room. */
  badges?: { text: string; colour: string; links: number[] }[];
  /** Discs on nodes. `size` is from 0 to 1. */
  spots?: { node: number; colour: string; size: number }[];
  /** Whether streets are named. */
  named?: boolean;
}

type LegendEntry = LineSample | { label: string; end: End };

interface LineSample {
  label: string;
  colour: string;
  weight: number;
  outlined?: boolean;
  hollow?: boolean;
  round?: boolean;
  badge?: string;
  /** What a click on it shows. */
  target?: Target;
}

type End = "origin" | "destination";

/** Something by its position, a zone by its node, or a journey by its two nodes. */
interface Target {
  kind: "link" | "task" | "pair" | "zone" | "corridor" | "stage" | "design";
  ids: number[];
}

interface Pen {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
}

interface Ink {
  stroke?: string;
  fill?: string;
  width?: number;
  dashed?: boolean;
}

interface Lettering {
  size: number;
  colour?: string;
  bold?: boolean;
  centred?: boolean;
  /** A white edge, to stay legible over roads. */
  halo?: boolean;
  /** Clockwise, in radians. */
  angle?: number;
}

/** A surface to draw on: the screen's canvas, or an SVG picture. */
interface Painter {
  path(ink: Ink, draw: (pen: Pen) => void): void;
  circle(ink: Ink, at: Point, radius: number): void;
  text(lettering: Lettering, at: Point, text: string): void;
}
