// Has the engine judge a state, and describe its scenario.
import { asError, scenarioJson, toJson } from '../engine/json.js';
import { call } from '../engine/pool.js';
import { EdgeGamesError } from '../error.js';
import type { Effort, Scenario } from '../types.js';
import { DEFAULT_STEPS, hasVerdict } from './long-runs.js';
import { effort, strategiesOf, type State, type Summary } from './state.js';

const LONG_RUN_OPTIONS = ['steps', 'discard', 'runs'];

async function describe(scenario: Scenario, options: Effort): Promise<Summary> {
  const summary = await call('summary', { scenario: scenarioJson(scenario), options: toJson(options, 'options') });
  return JSON.parse(summary) as Summary;
}

async function checkLongRuns(state: State): Promise<void> {
  const { scenario, seed, longRuns } = state;
  const { steps = DEFAULT_STEPS, discard, runs } = longRuns ?? {};
  const options = toJson({ seed, steps, discard, runs }, 'options');
  try {
    await call('plan', { scenario: scenarioJson(scenario), analysis: 'evolve', options, isBrief: true });
  } catch (thrown) {
    const { field = '', reason = '' } = asError(thrown) as Partial<EdgeGamesError>;
    if (LONG_RUN_OPTIONS.includes(field)) throw new EdgeGamesError(`longRuns.${field}`, reason);
    // A verdict does not need the long runs, whose figure then says what is wrong.
    if (!hasVerdict(state)) throw thrown;
  }
}

/** Fails wherever the explorer should keep its last good plots. */
export async function summarise(state: State): Promise<Summary> {
  const { scenario, seed, longRuns } = state;
  if (longRuns || !hasVerdict(state)) await checkLongRuns(state);
  if (hasVerdict(state)) return describe(scenario, effort(state));
  // The engine describes only scenarios that can have a verdict. The population and the game are the same under any rule.
  const pair = strategiesOf(scenario).slice(0, 2);
  const neutral: Scenario = { ...scenario, pair, update: 'death-birth', synchronous: false, selection: 0 };
  return { ...(await describe(neutral, { seed })), theory: null };
}
