// Everything that the explorer shows follows from this state, and the address holds all of it.
import type { Topic } from '../engine/job.js';
import { isObject, scenarioJson, seal } from '../engine/json.js';
import { EdgeGamesError } from '../error.js';
import type { Effort, Figure, Scenario, Sweep, Theory, View } from '../types.js';

export type Way = 'paper' | 'network' | 'long-run' | 'strategies';

export interface State {
  scenario: Scenario;
  /** The question with which the user came in. */
  way?: Way;
  /** The game is an example, which the user has not touched. */
  isGameOurs?: boolean;
  /** That of the network's file. */
  fileName?: string;
  seed: number;
  /** At most one of these two. With neither, each figure has its default effort. */
  runs?: number;
  precision?: Effort['precision'];
  estimator?: Effort['estimator'];
  /** The dots of a curve share their runs. New work names it, and a link that does not keeps its digits. */
  joint?: boolean;
  sigma?: Pick<Figure, 'by' | 'simulate'>;
  share?: Figure['share'];
  /** The parameter against which the long-run share is drawn. */
  abundance?: { against?: string };
  sweep?: { view?: View; x?: Sweep; y?: Sweep; undivided?: boolean };
  /** Long runs are shown instead of the verdict. Some rules have nothing else, and need not ask. */
  onlyLongRuns?: boolean;
  longRuns?: Pick<Figure, 'steps' | 'discard' | 'runs'>;
}

/** What the engine says of a valid scenario. */
export interface Summary {
  release: string;
  size: number;
  types: string[];
  meanDegrees: number[];
  /** If all nodes have the same. */
  degrees: number[] | null;
  /** The graph is given, not drawn at random. */
  isGiven: boolean;
  /** Some tie has another weight than 1. */
  isWeighted: boolean;
  /** All of a node's neighbours are as likely to be copied. */
  isCopiedEvenly: boolean;
  /** The numbers of cooperating neighbours settle a payoff. */
  isCounted: boolean;
  ratio: number | null;
  isPairwise: boolean;
  isSolvable: boolean;
  /** It is a user's or a drawn network, and not one of the paper's. */
  isNetwork: boolean;
  /** `solve` applies, and is quick. */
  isExact: boolean;
  /** The nodes differ in reproductive value. */
  hasUnequalValues: boolean;
  /** Why the game does not suit the network. */
  misfit: string | null;
  /** The largest size of a payoff. */
  payoffScale: number;
  /** The most runs of `fixation` that are worth waiting for by default. */
  affordableRuns: number;
  /** The work that a measurement gets by default. */
  workBudget: number | null;
  notes: string[];
  theory: Theory | null;
  /** The topic of each of its warnings. */
  theoryTopics: Topic[];
  /** Why no closed form applies, as a clause. */
  obstacle: string | null;
  notSimulated: { field: string; message: string } | null;
}

export const SWEEP_VIEWS: Partial<Record<View, string>> = {
  critical: 'Critical ratio',
  map: 'Critical ratio over two parameters',
  fixation: 'Difference in fixation probability',
  probabilities: 'Both fixation probabilities',
  evolution: 'Shares over time',
  shares: 'Shares in long runs',
  phases: 'Shares over two parameters',
  payoffs: 'Mean payoffs',
  'payoff-ratio': 'Ratio of mean payoffs',
};

export const EXAMPLE: State = {
  scenario: {
    version: 1,
    population: { kind: 'random-regular', size: 200, degrees: [2, 4] },
    game: { kind: 'division-of-labor', benefit: 4, cost: 1, accumulative: false },
    selection: 0.01,
    update: 'death-birth',
  },
  seed: 1,
  joint: true,
  way: 'paper',
  isGameOurs: true,
};

/** The state in a link. Its values are checked later, like typed ones. */
export function asState(value: unknown): State {
  if (!isObject(value) || !isObject(value.scenario) || !isObject(value.scenario.population)) {
    throw new EdgeGamesError('link', 'this link holds no scenario. Copy it again from the explorer.');
  }
  seal(value.scenario.population);
  return { seed: 1, ...value } as unknown as State;
}

export function stateJson({ scenario, ...rest }: State): string {
  return `{"scenario":${scenarioJson(scenario)},${JSON.stringify(rest).slice(1)}`;
}

/** The names as they stand, valid or not. */
export function strategiesOf({ strategies }: Scenario): string[] {
  return Array.isArray(strategies) ? strategies.map(String) : ['A', 'B'];
}

export function effort({ seed, runs, precision, estimator }: State): Effort {
  return { seed, runs, precision, estimator };
}

function keys(path: string): string[] {
  return path.split(/[.[\]]+/).filter(Boolean);
}

/** The value at a path such as `scenario.population.degrees[1]`. */
export function valueAt(root: unknown, path: string): unknown {
  let value = root;
  for (const key of keys(path)) {
    if (typeof value !== 'object' || !value || !Object.hasOwn(value, key)) return undefined;
    value = (value as Record<string, unknown>)[key];
  }
  return value;
}

/** A copy with one value replaced, or removed if it is `undefined`. What did not change is shared. */
export function withValue<T>(root: T, path: string, value: unknown): T {
  const replace = (parent: unknown, [key, ...rest]: string[]): unknown => {
    if (key === undefined) return value;
    if (Array.isArray(parent))
      return Object.assign([...(parent as unknown[])], { [key]: replace(parent[Number(key)], rest) });
    const entries = { ...(isObject(parent) ? parent : {}), [key]: replace(valueAt(parent, key), rest) };
    return Object.fromEntries(Object.entries(entries).filter(([, entry]) => entry !== undefined));
  };
  return replace(root, keys(path)) as T;
}

/** The state after the user has changed one value, without the marks that no longer hold. */
export function edited(state: State, path: string, value: unknown): State {
  const next = withValue(state, path, value);
  if (path === '') return next;
  const isSame = (at: string): boolean => valueAt(state, at) === valueAt(next, at);
  return {
    ...next,
    isGameOurs: isSame('scenario.game') && path !== 'scenario.game' ? next.isGameOurs : undefined,
    fileName: isSame('scenario.population.edges') ? next.fileName : undefined,
  };
}

/** The rule has two names. */
export function isPairwiseComparison(update: Scenario['update']): boolean {
  return update === 'pairwise-comparison' || update === 'fermi';
}
