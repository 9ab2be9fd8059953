// The controls for the population.
import { html, nothing, type TemplateResult } from 'lit';
import { count, number } from '../format.js';
import { MOST_TYPES, POPULATIONS } from '../generated/catalog.js';
import type { Network, Population } from '../types.js';
import { addedItem, fieldControls, forgetSwitchedOff, itemControls, itemsOf } from './fields.js';
import { filePicker, typed, type Form, type Html } from './form.js';
import { canStart, findKind, fresh, titles, type Field, type Kind } from './kinds.js';
import { rememberedGames, retyped, type Game } from './retype.js';
import { valueAt, type Summary } from './state.js';

const AT = 'scenario.population';

/** The last population of each kind, so that trying another loses nothing. */
const remembered = new Map<string, unknown>();

/** Puts in a new population, and fits the games to its types. `kept` gives the old place of each type that stays. */
export function replacePopulation(form: Form, population: unknown, types: number, kept?: number[]): void {
  remembered.set(form.get(`${AT}.kind`) as string, form.get(AT));
  for (const kind of ['per-type', 'formula']) {
    const game = form.get('scenario.game') as Game | undefined;
    const key = `scenario.game ${kind}`;
    const setAside = rememberedGames.get(key);
    if (game?.kind === kind) form.set('scenario.game', retyped(game, types, kept));
    else if (kept && setAside) rememberedGames.set(key, retyped(setAside, types, kept));
  }
  forgetSwitchedOff(AT);
  form.set(AT, population);
}

/** A newly read network, in which each type keeps the influence that the type of its name has now. */
export function withPresentInfluence(form: Form, network: Network, summary: Summary | undefined): Network {
  const present = form.list(`${AT}.influence`) as number[];
  const names = givenNames(form, summary);
  const kept = network.types!.map((name) => present[names.indexOf(String(name))]);
  return kept.some((value) => value !== undefined)
    ? { ...network, influence: kept.map((value) => value ?? 1) }
    : network;
}

/** The population's own list comes first, since the summary is that of the last valid scenario. */
function givenNames(form: Form, summary: Summary | undefined): string[] {
  const listed = form.list(`${AT}.types`).map(String);
  return listed.length > 0 ? listed : (summary?.types ?? []);
}

/** The field that lists the edge types, if the user can add and remove them. */
function typeList(kind: Kind | undefined): Field | undefined {
  return kind?.fields.find((field) => field.countsTypes);
}

export function typeCount(population: Population): number {
  const list = typeList(findKind(POPULATIONS, population.kind));
  if (list) return ((valueAt(population, list.key) ?? list.default ?? []) as unknown[]).length;
  if (population.types) return population.types.length;
  return population.kind === 'network' ? new Set(population.edges.map((edge) => edge[2])).size : 1;
}

function typeNames(form: Form, list: Field): unknown[] {
  const given = form.list(`${AT}.types`);
  return itemsOf(form, AT, list).map((_, i) => given[i] ?? `type ${i + 1}`);
}

function unusedName(names: unknown[]): string {
  let number = 1;
  while (names.includes(`type ${number}`)) number++;
  return `type ${number}`;
}

/** Keeps the edge types at these places, in every list that has an item for each, and may add one. */
function keepTypes(form: Form, kind: Kind, places: number[], { add }: { add: boolean }): void {
  const population = { ...(form.get(AT) as Record<string, unknown>) };
  const rearranged = (items: unknown[], added: unknown) => [...places.map((i) => items[i]), ...(add ? [added] : [])];
  for (const field of kind.fields) {
    if (field.shape?.is !== 'per-type' || !(field.countsTypes || field.key in population)) continue;
    const items = itemsOf(form, AT, field);
    population[field.key] = rearranged(items, addedItem(field, items));
  }
  if ('types' in population) {
    const names = typeNames(form, typeList(kind)!);
    population.types = rearranged(names, unusedName(names));
  }
  replacePopulation(form, population, places.length + Number(add), places);
}

function editableTypes(form: Form, kind: Kind, list: Field): TemplateResult {
  const names = typeNames(form, list);
  const all = [...names.keys()];
  const row = (name: unknown, i: number) =>
    html`<div class="group" role="group" aria-label="Edge type ${i + 1}">
      <div class="heading">
        <input
          type="text"
          class="name"
          aria-label="Name of type ${i + 1}"
          .value=${name}
          @input=${(event: Event) => form.set(`${AT}.types`, names.with(i, typed(event)))}
        />
        <button
          class="quiet"
          aria-label="Remove type ${i + 1}"
          ?disabled=${names.length === 1}
          @click=${() => keepTypes(form, kind, all.toSpliced(i, 1), { add: false })}
        >
          Remove
        </button>
      </div>
      ${itemControls(form, AT, kind.fields, i, String(name))}
    </div>`;
  const add = (): void => keepTypes(form, kind, all, { add: true });
  return html`${names.map(row)}
    <button ?disabled=${names.length >= MOST_TYPES} @click=${add}>Add an edge type</button>`;
}

/** The edge types of a population that settles them itself. */
function givenTypes(summary: Summary | undefined): Html {
  if (!summary) return nothing;
  const weighted = summary.isWeighted ? ', with weighted ties' : '';
  return html`<p class="hint">${count(summary.size)} nodes${weighted}. Mean ties of each type:</p>
    <ol class="hint">
      ${summary.types.map((name, i) => html`<li>${name}: ${number(summary.meanDegrees[i]!, 3)}</li>`)}
    </ol>`;
}

function kindControls(form: Form, kind: Kind, summary: Summary | undefined): TemplateResult {
  const list = typeList(kind);
  const names = list ? typeNames(form, list).map(String) : givenNames(form, summary);
  const hasInfluence = form.get(`${AT}.influence`) !== undefined;
  // With one type, there is nothing for influence to tell apart.
  const fields = kind.fields.filter(({ key }) => key !== 'influence' || hasInfluence || names.length > 1);
  const hint = html`<p class="hint">Influence scales the chance to be copied. At 0, a tie only carries games.</p>`;
  return html`${list ? nothing : givenTypes(summary)} ${fieldControls(form, AT, fields, names.length)}
  ${hasInfluence ? hint : nothing}
  ${list ? editableTypes(form, kind, list) : names.map((name, i) => itemControls(form, AT, fields, i, name))}`;
}

export function populationControls(
  form: Form,
  summary: Summary | undefined,
  openNetwork: (file: File) => void,
): TemplateResult {
  const kind = findKind(POPULATIONS, form.get(`${AT}.kind`));
  const fromUser = POPULATIONS.filter((other) => !canStart(other) && (other === kind || remembered.has(other.name)));
  const offered = [...POPULATIONS.filter(canStart), ...fromUser];
  const choose = (name: string): void => {
    const population = (remembered.get(name) ?? fresh(findKind(POPULATIONS, name)!)) as Population;
    replacePopulation(form, population, typeCount(population));
  };
  return html`<fieldset>
    <legend>Population</legend>
    ${form.select(`${AT}.kind`, 'Network', titles(offered), '', choose)}
    ${kind ? kindControls(form, kind, summary) : nothing} ${filePicker('Open a network file…', openNetwork)}
    ${form.problem(AT)}
  </fieldset>`;
}
