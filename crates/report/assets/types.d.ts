// The types that the scripts share. `MapData` is what src/map/mod.rs writes.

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
    access: string;
    connectors: number[];
  };
  reserved: number[] | null;
  tasks: {
    name: string;
    origin: number;
    destination: number;
    links: number[];
    time: number | null;
    deadline: number;
  }[];
  periods: Period[];
}

interface Period {
  name: string;
  flow: number[];
  time: number[];
  flowChange: number[];
  timeChange: number[];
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
  /** Whether every task's ends are marked. */
  ends: boolean;
}

type LegendEntry =
  { label: string; colour: string; weight: number; outlined?: boolean; hollow?: boolean } | { label: string; end: End };

type End = "origin" | "destination";

/** A link or a task by its position, or a journey by its two nodes. */
interface Target {
  kind: "link" | "task" | "pair";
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
}

/** A surface to draw on: the screen's canvas, or an SVG picture. */
interface Painter {
  path(ink: Ink, draw: (pen: Pen) => void): void;
  circle(ink: Ink, at: Point, radius: number): void;
  text(lettering: Lettering, at: Point, text: string): void;
}
