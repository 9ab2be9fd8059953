// What the engine can be asked to do with a scenario. An operation returns its result, or work to be run in slices.
import { Source } from '#wasm';

/** A scenario as JSON, and changes to it as JSON. A curve also has those that make each of its points. */
export interface On {
  scenario: string;
  set?: string;
  points?: string;
}

/** Scenarios are kept while they are few and small, so that a job's batches need not read theirs again. */
const MOST_SOURCES = 48;
const MOST_CHARACTERS = 60_000_000;
const UNCHANGED = '[][]';
const sources = new Map<string, Map<string, Source>>();

function source({ scenario, set = '[]', points = '[]' }: On): Source {
  const variant = set + points;
  let variants = sources.get(scenario);
  const kept = [...sources].reduce((sum, [text]) => sum + text.length, variants ? 0 : scenario.length);
  const count = [...sources.values()].reduce((sum, { size }) => sum + size, 0);
  if (!variants?.has(variant) && (kept > MOST_CHARACTERS || count >= MOST_SOURCES)) {
    sources.forEach((old) => old.forEach((entry) => entry.free()));
    sources.clear();
    variants = undefined;
  }
  if (!variants) sources.set(scenario, (variants = new Map([[UNCHANGED, new Source(scenario)]])));
  if (!variants.has(variant)) variants.set(variant, variants.get(UNCHANGED)!.with(set, points));
  return variants.get(variant)!;
}

export const operations = {
  scenario: (on: On) => source(on).scenario(),
  summary: (on: On & { options: string }) => source(on).summary(on.options),
  draft: (on: On & { figure: string }) => source(on).draft(on.figure),
  flatAxes: (on: On & { view: string; names: string[] }) => source(on).flatAxes(on.view, on.names),
  plan: (on: On & { analysis: string; options: string; workBudget?: number | null; isBrief: boolean }) =>
    source(on).plan(on.analysis, on.options, on.workBudget, on.isBrief),
  sweep: (on: On & { analysis: string; axes: string; options: string; joint: boolean }) =>
    source(on).sweep(on.analysis, on.axes, on.options, on.joint),
  batch: (on: On & { plan: string; batch: number }) => source(on).batch(on.plan, on.batch),
  report: (on: On & { plan: string; sums: Float64Array }) => source(on).report(on.plan, on.sums),
};
