// The public types. docs/scenario.md and docs/api.md explain the fields.
import type { Estimate, Estimator, Method, Probabilities as Calculated } from './generated/results.js';
import type { Game, Population, Scenario } from './generated/scenario.js';

export type * from './generated/results.js';
export type * from './generated/scenario.js';

/** A given network. Each edge is `[from, to, type]`. */
export type Network = Extract<Population, { kind: 'network' }>;

/** A game given by all its payoffs. */
export type TableGame = Extract<Game, { kind: 'table' }>;

/** B and C. With `noise`, each interaction draws its own from Gaussians with these means. */
export type Stakes = Pick<Extract<Game, { kind: 'volunteer' }>, 'benefit' | 'cost' | 'noise'>;

/** How much to simulate, and how. */
export interface Effort {
  /** The number of runs; with a precision, the most. */
  runs?: number;
  /** From 0 to 2⁵³ − 1. Without one, a seed is drawn and reported. */
  seed?: number;
  /** A standard error to stop at, or the paper's. For `measure` and `fixationTime`, it is relative. */
  precision?: number | 'paper';
  /** Not for `measure`. */
  estimator?: Estimator;
  /** The updates after which a run is unfinished, or within which the chains of `abundance` must meet. */
  maxUpdates?: number;
  /** For `drift`: the time steps after which a run is cut short. */
  maxSteps?: number;
  /** For `drift`: the number of bins. */
  bins?: number;
  /** For `measure`. Without one, a job with `runs` goes forward, and any other takes the cheaper method. */
  method?: Method;
  /** For `evolve` and `replicator`: the time steps of a run, each of N updates. The default is 1,000. */
  steps?: number;
  /** For `evolve`: the first time steps, which are left out of the mean. The default is half of them. */
  discard?: number;
  /** For `evolve`: also each node's last strategy in the first run. */
  snapshot?: boolean;
}

/** Rejects the call with the signal's reason when it is aborted. */
export interface Cancellable {
  signal?: AbortSignal;
}

/** How far a simulation has come. */
export interface Progress {
  runs: number;
  /** The runs that it is expected to take. With a precision, this is an estimate that changes. */
  total: number;
  /** `runs / total`. */
  fraction: number;
}

/** The options of `solve`. Its progress counts as one run. */
export interface SolveOptions extends Cancellable {
  /** Also gives the advantage of a mutant at each node, which takes a second solve. */
  nodes?: boolean;
  onProgress?: (progress: Progress) => void;
}

/** The options of a simulation. */
export interface Options extends Effort, Cancellable {
  onProgress?: (progress: Progress) => void;
}

/** The options of `sweep`. Each point gets a seed of its own from `seed`. */
export interface SweepOptions extends Effort, Cancellable {
  /** For `fixation`: points that differ only in payoffs or ω share their runs, wherever that is faster. */
  joint?: boolean;
  /** For `solve`. */
  nodes?: boolean;
  onProgress?: (progress: Pick<Progress, 'fraction'>) => void;
}

/** What `sweep` gives, where `R` is the result of its analysis. */
export interface SweepResult<R> {
  analysis: string;
  seed: number | null;
  /** With `joint`, and for `evolve`, `shared` says whether a point shared its runs. */
  points: { parameters: Record<string, unknown>; result: R; shared?: boolean }[];
  /** For `fixation`: where ρ_A = ρ_B, if the sweep is over one parameter and its points enclose such a value. */
  crossing?: (Estimate & { reliable: boolean }) | null;
}

/** ρ_A, ρ_B and ρ_A − ρ_B, as numbers or as estimates. */
export type Probabilities<T = number> = { [Key in keyof Calculated]: T };

/** What every simulation reports. `seed` and `runs` give the same digits again. */
export interface Simulated {
  runs: number;
  unfinished: number;
  seed: number;
  warnings: string[];
}

/** What a column of a network file holds. */
export type Role = 'source' | 'target' | 'type' | 'weight' | 'ignore';

/** How a table holds a network. */
export type Layout = 'edges' | 'matrix' | 'neighbours' | 'relations';

export type NetworkFormat =
  | 'dot'
  | 'edge-list'
  | 'excel'
  | 'gexf'
  | 'gml'
  | 'graph6'
  | 'graphml'
  | 'konect'
  | 'leda'
  | 'lgl'
  | 'matlab'
  | 'matrix-market'
  | 'multinet'
  | 'muxviz'
  | 'node-link-json'
  | 'numpy'
  | 'opendocument'
  | 'pajek'
  | 'sif'
  | 'tgf'
  | 'ucinet-dl';

/** What the user has decided about a network file. */
export interface NetworkOptions extends Cancellable {
  /** The file's name, for its ending. */
  name?: string;
  /** Without it, it is told from the content. */
  format?: NetworkFormat;
  columns?: Role[];
  header?: boolean;
  /** The edge types to use, in order. */
  types?: string[];
  component?: 'all' | 'largest';
  /** With `both`, a tie must be listed in both directions. */
  direction?: 'either' | 'both';
  /** Gives each tie its weight. Those of repeated rows and of the two directions add up. */
  weighted?: boolean;
  /** Whether the weights of a tie that is listed more than once add up, or the largest counts once. */
  repeats?: 'add' | 'once';
  layout?: Layout;
  /** Whether sources and targets are different nodes, even where they have the same name. */
  twoMode?: boolean;
  /** Merges the types whose names differ only in letter case, width, spaces, leading zeros or punctuation. */
  mergeTypes?: boolean;
  /** The sheet of a workbook, by name. */
  sheet?: string;
  /** Such as `windows-1251`. Without it, it is detected. */
  encoding?: string;
}

/** What a network file holds. It has either a `population` or a `problem`. */
export interface NetworkReading {
  format: string;
  /** Of a text file. */
  encoding?: string;
  /** Those of a workbook, and the one that was read. */
  sheets?: string[];
  sheet?: string;
  /** Of a table in text or in a sheet. */
  layout?: Layout;
  twoMode: boolean;
  /** The names of some types only look alike, whether or not they were merged. */
  similarTypes: boolean;
  header: boolean;
  columns: { heading: string; role: Role; examples: string[] }[];
  types: { name: string; rows: number; used: boolean }[];
  nodes: number;
  pairs: number;
  multiplePairs: number;
  /** The least, mean and most neighbours of a node. */
  degrees: [number, number, number];
  /** Some edge of the chosen types has a weight, whether or not it is used. */
  hasWeights: boolean;
  /** All those weights are positive numbers, apart from any 0, which is no tie. */
  positiveWeights: boolean;
  /** They are positive, and their column is not in question. The explorer and the command then use them by default. */
  suggestsWeights: boolean;
  /** With `weighted`, the total over all ties. */
  weight?: number;
  /** With `weighted`, how the weights were combined, if some tie is listed more than once. */
  repeats?: 'add' | 'once';
  components: number;
  largestComponent: number;
  /** Everything that was merged, assumed or set aside. */
  notes: string[];
  problem: { field: string; message: string } | null;
  population: Network | null;
}

/** What a figure shows. */
export type View =
  | 'fixation'
  | 'probabilities'
  | 'sigma'
  | 'drift'
  | 'payoffs'
  | 'payoff-ratio'
  | 'critical'
  | 'map'
  | 'network'
  | 'ties'
  | 'starts'
  | 'abundance'
  | 'fixation-time'
  | 'evolution'
  | 'shares'
  | 'phases'
  | 'snapshot'
  | 'triangle'
  | 'invasion'
  | 'payoff-table'
  | 'count-table'
  | 'matrix-table';

/** The values of a parameter along an axis. */
export interface Sweep {
  parameter?: string;
  from?: number;
  to?: number;
  around?: number;
  points?: number;
}

/** A view of a scenario. The presets are figures. */
export interface Figure extends Effort {
  version?: number;
  scenario: Scenario;
  view?: View;
  title?: string;
  caption?: string;
  /** Follows the caption, until `set` or a slider changes the scenario. */
  finding?: string;
  choices?: string;
  set?: Record<string, unknown>;
  series?: { label: string; set?: Record<string, unknown>; baseline?: boolean }[];
  x?: Sweep;
  y?: Sweep;
  by?: 'configuration' | 'total' | 'type';
  /** For `drift`. The default weighs each node by its reproductive value. */
  share?: 'weighted' | 'plain';
  /** For `critical`: each ratio is divided by the mean degree. */
  perDegree?: boolean;
  /** The dots of a curve share their runs. */
  joint?: boolean;
  controls?: { parameter: string; label?: string; from: number; to: number; step: number }[];
  simulate?: boolean;
}

/** The numbers on a figure. */
export interface DataTable {
  head: string[];
  rows: (string | number | null)[][];
  /** What to bear in mind before quoting them: the notes under the figure. */
  notes?: string[];
}

/** The events of `<edge-games-figure>`. */
export interface FigureEvents {
  /** The theory is drawn. */
  plot: CustomEvent<null>;
  progress: CustomEvent<{ fraction: number }>;
  /** All its work is complete. */
  done: CustomEvent<DataTable>;
  error: CustomEvent<Error>;
}

/** `<edge-games-figure>`. Each property but `scenario`, `state` and `data` is also an attribute. */
export interface EdgeGamesFigure extends HTMLElement {
  /** Comes before `src`, `preset` and inline JSON. */
  scenario: Scenario | Figure | null;
  src: string | null;
  preset: string | null;
  view: View | null;
  controls: boolean;
  seed: number | string | null;
  runs: number | string | null;
  precision: number | string | null;
  estimator: Estimator | null;
  /** Without it, a preset's dots share their runs unless `seed` or `runs` is given. */
  joint: boolean | 'true' | 'false' | '' | null;
  theme: 'light' | 'dark' | null;
  /** With `lazy`, work starts when the figure scrolls into view. */
  loading: 'eager' | 'lazy' | null;
  readonly state: 'loading' | 'running' | 'done' | 'stopped' | 'error';
  readonly data: DataTable | null;
  /** Stops the simulation, and keeps the dots so far. */
  stop(): void;
  /** Loads and runs the figure again. */
  restart(): void;
  export(format: 'svg' | 'png' | 'csv'): Promise<Blob>;
  addEventListener<K extends keyof FigureEvents>(
    type: K,
    listener: (event: FigureEvents[K]) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void;
}

declare global {
  interface HTMLElementTagNameMap {
    'edge-games-figure': EdgeGamesFigure;
  }
}
