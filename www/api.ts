// The analyses. Each runs in the shared pool of workers, and rejects with an `EdgeGamesError` on bad input.
import { Sweep } from '#wasm';
import { runJob } from './engine/job.js';
import { isObject, toJson } from './engine/json.js';
import { readers } from './engine/module.js';
import type { FileToRead } from './engine/requests.js';
import { call } from './engine/pool.js';
import { runTasks, type Task } from './engine/tasks.js';
import { EdgeGamesError } from './error.js';
import type { Results } from './generated/analyses.js';
import type {
  Abundance,
  Cancellable,
  Drift,
  Exact,
  Fixation,
  FixationTime,
  Evolution,
  Invasion,
  Measurement,
  Network,
  NetworkOptions,
  NetworkReading,
  Options,
  Replicator,
  Scenario,
  Solution,
  SolveOptions,
  SweepOptions,
  SweepResult,
  TableGame,
  Theory,
} from './types.js';

function scenarioText(scenario: Scenario | string): string {
  return typeof scenario === 'string' ? scenario : toJson(scenario, 'scenario');
}

/** The options, with a signal and a callback that are such. */
function checked<T extends Cancellable & { onProgress?: unknown }>(options: T): T {
  if (typeof options !== 'object' || options === null)
    throw new EdgeGamesError('options', 'give an object, such as { runs: 1000 }.');
  if (options.signal !== undefined && typeof options.signal?.addEventListener !== 'function') {
    throw new EdgeGamesError('signal', 'give the signal of an AbortController.');
  }
  if (options.onProgress !== undefined && typeof options.onProgress !== 'function') {
    throw new EdgeGamesError('onProgress', 'give a function.');
  }
  return options;
}

async function simulate<A extends keyof Results>(
  analysis: A,
  scenario: Scenario | string,
  options: Options | SolveOptions,
): Promise<Results[A]> {
  const { signal, onProgress, ...effort } = checked(options);
  const job = { analysis, scenario: scenarioText(scenario), options: effort };
  return (await runJob(job, { signal, onProgress })).result;
}

/** Structure coefficients, fixation probabilities, the critical ratio and the equilibria, from closed forms. */
export async function theory(scenario: Scenario | string, options: Cancellable = {}): Promise<Theory> {
  const { signal } = checked(options);
  const job = { analysis: 'theory', scenario: scenarioText(scenario), options: {}, urgent: true } as const;
  return (await runJob(job, { signal })).result;
}

/** The critical ratio and σ of a given network, exact to first order. A repeat with only the game changed answers at once. */
export function solve(scenario: Scenario | string, options: SolveOptions = {}): Promise<Solution> {
  return simulate('solve', scenario, options);
}

/** ρ_A and ρ_B by simulation. Without `runs`, it runs to the paper's precision. */
export function fixation(scenario: Scenario | string, options: Options = {}): Promise<Fixation> {
  return simulate('fixation', scenario, options);
}

/** The mean number of updates until a mutant has taken over, by simulation. Its `precision` is relative. */
export function fixationTime(scenario: Scenario | string, options: Options = {}): Promise<FixationTime> {
  return simulate('fixation-time', scenario, options);
}

/** The long-run share of A, by simulation. The scenario needs `mutation`. */
export function abundance(scenario: Scenario | string, options: Options = {}): Promise<Abundance> {
  return simulate('abundance', scenario, options);
}

/** The shares of the strategies in long runs from the scenario's `start`, at any ω. */
export function evolve(scenario: Scenario | string, options: Options = {}): Promise<Evolution> {
  return simulate('evolve', scenario, options);
}

/** Who takes over from whom, among any number of strategies, and their long-run shares when mutants are rare. */
export function invasion(scenario: Scenario | string, options: Options = {}): Promise<Invasion> {
  return simulate('invasion', scenario, options);
}

/** The replicator equation for any number of strategies: its path from the scenario's `start`, and its equilibria. */
export function replicator(scenario: Scenario | string, options: Options = {}): Promise<Replicator> {
  return simulate('replicator', scenario, options);
}

/** Δp_A against p_A by simulation. */
export function drift(scenario: Scenario | string, options: Options = {}): Promise<Drift> {
  return simulate('drift', scenario, options);
}

/** Structure coefficients and the critical ratio on any network. A repeat with only the game changed answers at once. */
export function measure(scenario: Scenario | string, options: Options = {}): Promise<Measurement> {
  return simulate('measure', scenario, options);
}

/** ρ_A, ρ_B, the times to fixation and the long-run share of A from the full Markov chain, for up to 16 nodes. */
export function exact(scenario: Scenario | string, options: Cancellable = {}): Promise<Exact> {
  return simulate('exact', scenario, options);
}

/** One analysis at every combination of some parameters' values, as in `{ ratio: [2, 3, 4] }`. The last runs fastest. */
export async function sweep<A extends keyof Results>(
  analysis: A,
  scenario: Scenario | string,
  vary: Record<string, unknown[]>,
  options: SweepOptions = {},
): Promise<SweepResult<Results[A]>> {
  const { signal, onProgress, joint = false, ...effort } = checked(options);
  if (!isObject(vary) || Object.keys(vary).length === 0 || !Object.values(vary).every(Array.isArray)) {
    throw new EdgeGamesError('vary', 'give a list of values for each parameter, such as { ratio: [2, 3, 4] }.');
  }
  if (typeof joint !== 'boolean') throw new EdgeGamesError('joint', 'give true or false.');
  const [text, axes] = [scenarioText(scenario), toJson(Object.entries(vary), 'vary')];
  const input = { scenario: text, analysis: String(analysis), axes, options: toJson(effort, 'options'), joint };
  const plan = await call('sweep', input, signal);

  // One point's failure ends the work on the others.
  const work = new AbortController();
  const cancel = (): void => work.abort(signal?.reason);
  const results = new Sweep(plan);
  signal?.addEventListener('abort', cancel);
  try {
    signal?.throwIfAborted();
    await runTasks(text, (JSON.parse(plan) as { tasks: Task[] }).tasks, {
      signal: work.signal,
      record: (task, envelope) => work.signal.aborted || results.record(task, JSON.stringify(envelope)),
      hasInterims: false,
      onProgress: (fraction) => onProgress?.({ fraction }),
    });
    return JSON.parse(results.result()) as SweepResult<Results[A]>;
  } finally {
    signal?.removeEventListener('abort', cancel);
    cancel();
    results.free();
  }
}

/** The readers hold the same limits. Here they spare reading a file that is past them. */
const MOST_MEGABYTES = { network: 200, payoffs: 50 };

async function contents(file: Blob | Uint8Array | string, megabytes: number): Promise<Uint8Array> {
  if (!(typeof file === 'string' || file instanceof Blob || file instanceof Uint8Array)) {
    throw new EdgeGamesError('file', "give the file's contents, as a Blob, a Uint8Array or text.");
  }
  if ((file instanceof Blob ? file.size : file.length) > megabytes * 1e6) {
    throw new EdgeGamesError('file', `this is past the limit of ${megabytes} MB. Use a smaller one.`);
  }
  return typeof file === 'string'
    ? new TextEncoder().encode(file)
    : file instanceof Blob
      ? new Uint8Array(await file.arrayBuffer())
      : file;
}

/** Bad arguments are refused before the readers are fetched. */
async function toRead(file: Blob | Uint8Array | string, megabytes: number, choices: object): Promise<FileToRead> {
  return { bytes: await contents(file, megabytes), options: toJson(choices, 'options'), readers: await readers() };
}

/** Reads a network file of any known format, and tells what it holds. */
export async function readNetwork(
  file: Blob | Uint8Array | string,
  options: NetworkOptions = {},
): Promise<NetworkReading> {
  const { signal, ...choices } = checked(options);
  const name = (file as Partial<File> | undefined)?.name;
  const input = await toRead(file, MOST_MEGABYTES.network, { name, ...choices });
  const [reading, text] = await call('readNetwork', input, signal);
  let population: Network | null | undefined;
  return {
    ...(JSON.parse(reading!) as NetworkReading),
    // Parsed on first use, so that a large network can be previewed without holding up the page.
    get population() {
      return (population ??= text === undefined ? null : (JSON.parse(text) as Network));
    },
  };
}

/** Reads a payoff table with the columns s1…sn, a and b. Without `degrees`, they are its largest counts. */
export async function readPayoffs(
  file: Blob | Uint8Array | string,
  options: Cancellable & { degrees?: number[]; sheet?: string; encoding?: string } = {},
): Promise<TableGame> {
  const { signal, ...choices } = checked(options);
  const input = await toRead(file, MOST_MEGABYTES.payoffs, choices);
  return JSON.parse(await call('readPayoffs', input, signal)) as TableGame;
}
