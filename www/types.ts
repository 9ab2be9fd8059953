// The public types. docs/scenario.md and docs/api.md explain the fields.

/** A model: who is tied to whom, what they play, and how strategies spread. */
export interface Scenario {
  version?: number;
  population: Population;
  game: Game;
  /** ω. The default is 0.01. */
  selection?: number;
  update?: 'death-birth' | 'imitation' | 'birth-death' | 'pairwise-comparison';
  fitness?: 'linear' | 'exponential';
}

/** The name of a node or of an edge type. */
export type Name = string | number;

/** A direction on a lattice. */
export type Direction = 'horizontal' | 'vertical' | 'diagonal' | 'antidiagonal';

/** A given network. Each edge is `[from, to, type]`. */
export interface Network {
  kind: 'network';
  edges: Name[][];
  types?: Name[];
  component?: 'all' | 'largest';
}

/** Who is tied to whom. `types` names the edge types. */
export type Population =
  | { kind: 'random-regular'; size: number; degrees: number[]; types?: Name[] }
  | { kind: 'ring'; size: number; distances?: (number | number[])[]; types?: Name[] }
  | { kind: 'lattice'; width: number; height?: number; directions?: (Direction | Direction[])[]; types?: Name[] }
  | Network;

/** B and C. With `noise`, each interaction draws its own from Gaussians with these means. */
export interface Stakes {
  benefit: number;
  cost: number;
  noise?: { benefitVariance?: number; costVariance?: number };
}

/** Payoffs indexed `[s1][s2]…`. */
export type Payoffs = number[] | Payoffs[];

/** A game given by all its payoffs. */
export interface TableGame {
  kind: 'table';
  a: Payoffs;
  b: Payoffs;
}

/** What the players get. */
export type Game =
  | (Stakes & { kind: 'volunteer' | 'public-goods' | 'donation' | 'snowdrift' })
  | (Stakes & { kind: 'division-of-labor'; accumulative?: boolean })
  | (Stakes & { kind: 'threshold'; threshold: number; accumulative?: boolean })
  | (Stakes & { kind: 'stag-hunt' | 'group-snowdrift'; threshold: number })
  | { kind: 'matrix'; payoffs: number[][] }
  | { kind: 'per-type'; games: Game[]; weights?: number[] }
  | { kind: 'formula'; a: string; b: string; parameters?: Record<string, number> }
  | TableGame;

/** How runs become an estimate. All three have the same mean. */
export type Estimator = 'martingale' | 'count' | 'literal';

/** How much to simulate, and how. */
export interface Effort {
  /** The number of runs; with a precision, the most. */
  runs?: number;
  /** From 0 to 2⁵³ − 1. Without one, a seed is drawn and reported. */
  seed?: number;
  /** A standard error to stop at, or the paper's. Not for `measure`. */
  precision?: number | 'paper';
  /** Not for `measure`. */
  estimator?: Estimator;
  /** For `fixation` and `measure`: the updates after which a run is unfinished. */
  maxUpdates?: number;
  /** For `drift`: the time steps after which a run is cut short. */
  maxSteps?: number;
  /** For `drift`: the number of bins. */
  bins?: number;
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

/** The options of a simulation. */
export interface Options extends Effort, Cancellable {
  onProgress?: (progress: Progress) => void;
}

/** A simulated mean and its standard error. `mean ± 1.96 se` is a 95% interval. */
export interface Estimate {
  mean: number;
  se: number;
}

/** ρ_A, ρ_B and ρ_A − ρ_B. */
export interface Probabilities<T = number> {
  rhoA: T;
  rhoB: T;
  difference: T;
}

/** The benefit-to-cost ratios at which A is favoured. */
export type Favoured = 'above' | 'below' | 'always' | 'never' | 'undetermined';

/** What the closed forms predict. The probabilities are to first order in ω. */
export interface Theory extends Probabilities {
  verdict: string;
  method: 'pair-approximation' | 'ring';
  criticalRatio: number | null;
  favoured: Favoured | null;
  diffusion: Probabilities | null;
  equilibria: { x: number; stable: boolean }[];
  sigma: { s: number[]; value: number }[];
  sigmaTotal: number[];
  sigmaByType: number[][];
  alphaTotal: number[];
  betaTotal: number[];
  warnings: string[];
}

/** What every simulation reports. `seed` and `runs` give the same digits again. */
export interface Simulated {
  runs: number;
  unfinished: number;
  seed: number;
  warnings: string[];
}

/** Simulated fixation probabilities. `runs` is for each strategy. */
export interface Fixation extends Probabilities<Estimate>, Simulated {
  /** How far the unfinished runs could raise ρ_A, and ρ_B. */
  unresolvedA: number;
  unresolvedB: number;
  reliable: boolean;
  estimator: Estimator;
}

/** Δp_A in one time step, by bins of p_A. */
export interface Drift extends Simulated {
  bins: (Estimate & { x: number; from: number; to: number; steps: number; reliable: boolean })[];
  maxSteps: number;
  estimator: Estimator;
}

/** Weak selection on one network, with no pair approximation. */
export interface Measurement extends Simulated {
  verdict: string;
  criticalRatio: Estimate | null;
  favoured: Favoured | null;
  difference: Estimate;
  differencePerRatio: Estimate | null;
  sigma: (Estimate & { s: number[] })[];
  sigmaTotal: Estimate[];
  reliable: boolean;
}

/** Fixation probabilities from the full chain. */
export interface Exact extends Probabilities {
  warnings: string[];
}

/** What a column of a network file holds. */
export type Role = 'source' | 'target' | 'type' | 'weight' | 'ignore';

/** What the user has decided about a network file. */
export interface NetworkOptions extends Cancellable {
  /** The file's name, for its ending. */
  name?: string;
  columns?: Role[];
  header?: boolean;
  /** The edge types to use, in order. */
  types?: string[];
  component?: 'all' | 'largest';
  /** With `both`, a tie must be listed in both directions. */
  direction?: 'either' | 'both';
}

/** What a network file holds. It has either a `population` or a `problem`. */
export interface NetworkReading {
  format: string;
  header: boolean;
  columns: { heading: string; role: Role; examples: string[] }[];
  types: { name: string; rows: number; used: boolean }[];
  nodes: number;
  pairs: number;
  multiplePairs: number;
  /** The least, mean and most neighbours of a node. */
  degrees: [number, number, number];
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
  controls?: { parameter: string; label?: string; from: number; to: number; step: number }[];
  simulate?: boolean;
}

/** The numbers on a figure. */
export interface DataTable {
  head: string[];
  rows: (string | number | null)[][];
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
