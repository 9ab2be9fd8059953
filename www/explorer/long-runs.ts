// When the explorer shows long runs, and with what effort.
import type { Figure, Scenario, View } from '../types.js';
import { strategiesOf, type State, type Summary } from './state.js';

export const DEFAULT_STEPS = 200;
/** A dot gets about this many updates, within the limits on its runs. */
const UPDATES = 2e7;
/** Fewer runs are not reliable. */
const LEAST_RUNS = 10;
const MOST_RUNS = 100;
/** The answer and the shares over time are one job each, and can afford more than a dot of a sweep. */
const MOST_RUNS_ALONE = 2000;

export function isLongRunView(view: View | undefined): boolean {
  return view === 'evolution' || view === 'shares' || view === 'phases' || view === 'snapshot';
}

/** The rule, in words, if only long runs and the live network take it. */
export function longRunRule({ update, synchronous }: Scenario): string | undefined {
  if (update === 'best-neighbour') return 'the best-neighbour rule';
  return synchronous ? 'synchronous updates' : undefined;
}

/** A verdict is on two strategies. */
export function lacksPair(scenario: Scenario): boolean {
  return strategiesOf(scenario).length > 2 && !scenario.pair;
}

/** Otherwise the page is given over to long runs. */
export function hasVerdict({ scenario, onlyLongRuns }: State): boolean {
  return !onlyLongRuns && !longRunRule(scenario) && !lacksPair(scenario);
}

/** The effort that is set for ρ would take hours here, so long runs have their own. */
export function longRunFigure(state: State, { size }: Summary, view: View): Figure {
  const { scenario, seed, joint, longRuns } = state;
  const { steps = DEFAULT_STEPS, discard, runs } = longRuns ?? {};
  if (view === 'snapshot' || view === 'triangle') return { scenario, seed, view, steps };
  // Beside a verdict the number is fixed, so that stored links keep their digits.
  const affordable = hasVerdict(state) ? MOST_RUNS : Math.round(UPDATES / (size * steps));
  const usual =
    view === 'phases'
      ? LEAST_RUNS
      : Math.max(LEAST_RUNS, Math.min(affordable, view === 'evolution' ? MOST_RUNS_ALONE : MOST_RUNS));
  return { scenario, seed, joint, view, steps, discard, runs: runs ?? usual };
}
