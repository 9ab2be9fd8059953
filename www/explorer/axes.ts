// The parameters that a sweep can run over.
import { isObject, scenarioJson } from '../engine/json.js';
import { call } from '../engine/pool.js';
import { subscript } from '../format.js';
import { POPULATIONS } from '../generated/catalog.js';
import type { Figure, Layer, Scenario, View } from '../types.js';
import type { Form } from './form.js';
import { findKind } from './kinds.js';
import { isLongRunView } from './long-runs.js';
import type { Summary } from './state.js';

const LAYERS = findKind(POPULATIONS, 'layers')?.fields.find(({ key }) => key === 'layers')?.shape;
const FAMILIES = LAYERS?.is === 'per-type' && LAYERS.item.is === 'tagged' ? LAYERS.item.kinds : [];

/** The numbers that each layer's family takes, also those that are left at their defaults. */
function layerParameters(layers: Layer[]): Record<string, string> {
  const found: Record<string, string> = { 'population.seed': 'Seed of the graph' };
  layers.forEach(({ family }, i) => {
    for (const { key, label } of findKind(FAMILIES, family)?.fields ?? [])
      found[`population.layers[${i}].${key}`] = `${label} of type ${i + 1}`;
  });
  return found;
}

/** The scenario's numeric parameters, with their names. */
function parameters({ scenario, view }: Figure, summary: Summary): Record<string, string> {
  const { population, game, update } = scenario;
  const found: Record<string, string> = summary.ratio === null ? {} : { ratio: 'B/C' };
  if (update !== 'best-neighbour') found.selection = 'ω';
  if (isLongRunView(view)) found.mutation = 'Mutation u';
  if ('size' in population) found['population.size'] = 'N';
  const degrees = population.kind === 'random-regular' ? population.degrees : [];
  degrees.forEach((_, i) => {
    found[`population.degrees[${i}]`] = `g${subscript(i + 1)}`;
    if (i + 1 < degrees.length) found[`g${i + 1}`] = `g${subscript(i + 1)} at fixed k`;
  });
  if (degrees.length > 1) found.k = 'k, through the last type';
  // An added type is as large as the second, so two types leave it no room. Nor would it have an influence.
  if (degrees.length > 2 && !population.influence) found.types = 'Number of types at fixed k';
  population.influence?.forEach((_, i) => {
    found[`population.influence[${i}]`] = `Influence of ${summary.types[i]}`;
  });
  if (population.kind === 'layers') Object.assign(found, layerParameters(population.layers));
  const collect = (path: string, value: unknown): void => {
    if (typeof value === 'number') found[path] = path.replace(/^game\.(parameters\.)?/, '');
    else if (Array.isArray(value)) value.forEach((item, i) => collect(`${path}[${i}]`, item));
    else if (isObject(value) && value.kind !== 'table')
      Object.entries(value).forEach(([key, item]) => collect(`${path}.${key}`, item));
  };
  collect('game', game);
  return found;
}

let asked: { scenario: Scenario; view: View | undefined; work: AbortController } | undefined;
/** The engine's last answer. It stands until the next, so that the menu holds still during a drag. */
let flat: string[] = [];

async function findFlat(form: Form, { scenario, view }: Figure, names: string[]): Promise<void> {
  asked?.work.abort();
  asked = { scenario, view, work: new AbortController() };
  const { signal } = asked.work;
  const input = { scenario: scenarioJson(scenario), view: view ?? 'fixation', names };
  // On a failure every axis is offered, and the figure itself says what is wrong.
  const answer = await call('flatAxes', input, signal).catch(() => '[]');
  if (signal.aborted) return;
  flat = JSON.parse(answer) as string[];
  form.refresh();
}

/** The menu for an axis of the sweep: the parameters that its view depends on, and the one that is `chosen`. */
export function axisChoices(form: Form, figure: Figure, summary: Summary, chosen: unknown): Record<string, string> {
  const all = parameters(figure, summary);
  if (asked?.scenario !== figure.scenario || asked.view !== figure.view) void findFlat(form, figure, Object.keys(all));
  const choices: Record<string, string> = { '': 'Default' };
  for (const [parameter, name] of Object.entries(all)) {
    if (!flat.includes(parameter)) choices[parameter] = name;
    else if (parameter === chosen) choices[parameter] = `${name} (no effect here)`;
  }
  return choices;
}
