// The controls for the population.
import { html, nothing, type TemplateResult } from 'lit';
import { count, number, subscript } from '../format.js';
import type { Population } from '../types.js';
import { filePicker, parseNumber, type Form } from './form.js';
import { rememberedGames, retyped, type Game } from './retype.js';
import type { Summary } from './state.js';

const AT = 'scenario.population';
const KINDS = { 'random-regular': 'Random regular', ring: 'Ring', lattice: 'Lattice' };
const DEFAULTS: Record<string, Population> = {
  'random-regular': { kind: 'random-regular', size: 200, degrees: [2, 4] },
  ring: { kind: 'ring', size: 60, distances: [[1], [2]] },
  lattice: { kind: 'lattice', width: 12, height: 12, directions: [['horizontal'], ['vertical']] },
};
const DIRECTIONS = ['horizontal', 'vertical', 'diagonal', 'antidiagonal'];
/** For each kind: the field that lists the edge types, and what its absence stands for. */
const LISTS: Record<string, [string, unknown[]]> = {
  'random-regular': ['degrees', []],
  ring: ['distances', [[1]]],
  lattice: ['directions', [['horizontal', 'vertical']]],
};

/** The last population of each kind, so that trying another loses nothing. */
const remembered = new Map<string, unknown>();

/** Puts in a new population, and fits the games to its types. `kept` gives the old place of each type that stays. */
export function replacePopulation(form: Form, population: unknown, types: number, kept?: number[]): void {
  remembered.set(form.get(`${AT}.kind`) as string, form.get(AT));
  for (const kind of ['per-type', 'formula']) {
    const [key, game] = [`scenario.game ${kind}`, form.get('scenario.game') as Game | undefined];
    if (game?.kind === kind) form.set('scenario.game', retyped(game, types, kept));
    else if (kept && rememberedGames.has(key))
      rememberedGames.set(key, retyped(rememberedGames.get(key)!, types, kept));
  }
  form.set(AT, population);
}

export function typeCount(population: Population): number {
  if (population.kind === 'network')
    return population.types?.length ?? new Set(population.edges.map((edge) => edge[2])).size;
  const [key, absent] = LISTS[population.kind] ?? ['', []];
  return ((population as unknown as Record<string, unknown[] | undefined>)[key] ?? absent).length;
}

function edgeTypes(form: Form, kind: string, [key, absent]: [string, unknown[]]): TemplateResult {
  const population = form.get(AT) as Record<string, unknown>;
  const items = key in population ? form.list(`${AT}.${key}`) : absent;
  const names = items.map((_, i) => form.list(`${AT}.types`)[i] ?? `type ${i + 1}`);
  const keep = (places: number[], added: unknown[] = []): void => {
    const fresh = Array.from({ length: 99 }, (_, i) => `type ${i + 1}`).find((name) => !names.includes(name));
    const types = 'types' in population ? { types: [...places.map((i) => names[i]), ...added.map(() => fresh)] } : {};
    replacePopulation(
      form,
      { ...population, [key]: [...places.map((i) => items[i]), ...added], ...types },
      places.length + added.length,
      places,
    );
  };
  const all = [...items.keys()];
  const unused = (choices: unknown[]) => choices.filter((choice) => !items.flat().includes(choice)).slice(0, 1);
  const next =
    kind === 'random-regular' ? 2 : unused(kind === 'ring' ? Array.from({ length: 99 }, (_, i) => i + 1) : DIRECTIONS);
  const setItem = (i: number, item: unknown): void => form.set(`${AT}.${key}`, items.with(i, item));

  const ties = (item: unknown, i: number): TemplateResult => {
    const [path, own] = [`${AT}.${key}[${i}]`, [item].flat()];
    if (kind === 'random-regular') return form.slider(path, `Degree g${subscript(i + 1)}`, [0, 40, 1]);
    if (kind === 'ring') {
      const parse = (text: string) =>
        text
          .split(/[\s,;]+/)
          .filter(Boolean)
          .map(parseNumber);
      return key in population
        ? form.field(path, `Distances of type ${i + 1}`, { parse })
        : html`<button @click=${() => setItem(0, [1])}>Edit the distances</button>`;
    }
    const toggle = (direction: string) => (on: boolean) =>
      setItem(i, on ? [...own, direction] : own.filter((other) => other !== direction));
    return html`<div class="checks">
        ${DIRECTIONS.map((direction) => form.check(direction, own.includes(direction), toggle(direction)))}
      </div>
      ${form.problem(path)}`;
  };
  const row = (item: unknown, i: number) =>
    html`<div class="group" role="group" aria-label="Edge type ${i + 1}">
      <div class="heading">
        <input
          type="text"
          class="name"
          aria-label="Name of type ${i + 1}"
          .value=${names[i]}
          @input=${(event: Event) => form.set(`${AT}.types`, names.with(i, (event.target as HTMLInputElement).value))}
        />
        <button
          class="quiet"
          aria-label="Remove type ${i + 1}"
          ?disabled=${items.length === 1}
          @click=${() => keep(all.toSpliced(i, 1))}
        >
          Remove
        </button>
      </div>
      ${ties(item, i)}
    </div>`;
  return html`${items.map(row)}<button ?disabled=${items.length >= 32} @click=${() => keep(all, [next])}>
      Add an edge type
    </button>`;
}

export function populationControls(
  form: Form,
  summary: Summary | undefined,
  openNetwork: (file: File) => void,
): TemplateResult {
  const kind = form.get(`${AT}.kind`) as string;
  const kinds = kind === 'network' || remembered.has('network') ? { ...KINDS, network: 'Your network' } : KINDS;
  const choose = (next: string): void => {
    const population = (remembered.get(next) ?? DEFAULTS[next]) as Population;
    replacePopulation(form, population, typeCount(population));
  };
  const list = Object.hasOwn(LISTS, kind) ? LISTS[kind] : undefined;
  return html`<fieldset>
    <legend>Population</legend>
    ${form.select(`${AT}.kind`, 'Network', kinds, '', choose)}
    ${kind === 'random-regular' || kind === 'ring' ? form.slider(`${AT}.size`, 'Size N', [10, 1000, 10]) : nothing}
    ${kind === 'lattice' ? [form.slider(`${AT}.width`, 'Width', [3, 40, 1]), form.slider(`${AT}.height`, 'Height', [3, 40, 1], { placeholder: String(form.get(`${AT}.width`)) })] : nothing}
    ${list ? edgeTypes(form, kind, list) : nothing}
    ${
      kind === 'network' && summary
        ? html`<p class="hint">${count(summary.size)} nodes. Mean ties of each type:</p>
            <ol class="hint">
              ${summary.types.map((name, i) => html`<li>${name}: ${number(summary.meanDegrees[i]!, 3)}</li>`)}
            </ol>`
        : nothing
    }
    ${filePicker('Open a network file…', openNetwork)} ${form.problem(AT)}
  </fieldset>`;
}
