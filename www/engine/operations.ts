// What a worker can be asked to do. An operation returns its result, or work to be run in slices.
import { initSync as startReaders, readNetwork, readPayoffs } from '#readers';
import { Source } from '#wasm';

/** A scenario as JSON, and changes to it as JSON. */
interface On {
  scenario: string;
  set?: string;
}

export interface FileToRead {
  /** It comes with each file, so that any worker can read one. A worker starts it once. */
  readers: WebAssembly.Module;
  bytes: Uint8Array;
  options: string;
}

/** Scenarios are kept while they are few and small, so that a job's batches need not read theirs again. */
const MOST_SOURCES = 48;
const MOST_CHARACTERS = 60_000_000;
const sources = new Map<string, Map<string, Source>>();

function source({ scenario, set = '[]' }: On): Source {
  let variants = sources.get(scenario);
  const kept = [...sources].reduce((sum, [text]) => sum + text.length, variants ? 0 : scenario.length);
  const count = [...sources.values()].reduce((sum, { size }) => sum + size, 0);
  if (!variants?.has(set) && (kept > MOST_CHARACTERS || count >= MOST_SOURCES)) {
    sources.forEach((old) => old.forEach((entry) => entry.free()));
    sources.clear();
    variants = undefined;
  }
  if (!variants) sources.set(scenario, (variants = new Map([['[]', new Source(scenario)]])));
  if (!variants.has(set)) variants.set(set, variants.get('[]')!.with(set));
  return variants.get(set)!;
}

function read<T>(file: FileToRead, reader: (bytes: Uint8Array, options: string) => T): T {
  startReaders({ module: file.readers });
  return reader(file.bytes, file.options);
}

export const operations = {
  scenario: (on: On) => source(on).scenario(),
  summary: (on: On & { options: string }) => source(on).summary(on.options),
  draft: (on: On & { figure: string }) => source(on).draft(on.figure),
  flatAxes: (on: On & { view: string; names: string[] }) => source(on).flatAxes(on.view, on.names),
  plan: (on: On & { analysis: string; options: string; workBudget?: number | null }) =>
    source(on).plan(on.analysis, on.options, on.workBudget),
  batch: (on: On & { plan: string; batch: number }) => source(on).batch(on.plan, on.batch),
  report: (on: On & { plan: string; sums: Float64Array }) => source(on).report(on.plan, on.sums),
  readNetwork: (file: FileToRead) => read(file, readNetwork),
  readPayoffs: (file: FileToRead) => read(file, readPayoffs),
};

export type Operation = keyof typeof operations;
export type Input<O extends Operation> = Parameters<(typeof operations)[O]>[0];
export type Output<O extends Operation> = O extends 'batch'
  ? Float64Array
  : O extends 'readNetwork'
    ? string[]
    : string;
