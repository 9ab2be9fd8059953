// Controls for any field, chosen by its description.
import { html, nothing, type TemplateResult } from 'lit';
import { subscript } from '../format.js';
import { parseNumber, type Form, type Html } from './form.js';
import { findKind, fresh, startingValues, titles, type Choice, type Field, type Kind, type Shape } from './kinds.js';

/** A value in the state, and what its control needs to know. */
interface Slot {
  path: string;
  label: string;
  shape: Shape;
  slider?: Field['slider'];
  /** What it stands for when it is absent. */
  absent?: unknown;
}

type Setter = (value: unknown) => void;

function numberControl(form: Form, { path, label, slider, absent }: Slot): TemplateResult {
  const isShown = typeof absent === 'number' || typeof absent === 'string';
  const entry = isShown ? { placeholder: String(absent) } : {};
  return slider ? form.slider(path, label, slider, entry) : form.field(path, label, entry);
}

function parseNumbers(text: string): unknown[] {
  const words = text.split(/[\s,;]+/).filter(Boolean);
  return words.map(parseNumber);
}

/** A box for each choice. */
function severalChoices(form: Form, path: string, choices: Choice[], now: unknown, set: Setter): TemplateResult {
  const chosen = [now].flat();
  const box = ({ name, title }: Choice) =>
    form.check(title, chosen.includes(name), (on) =>
      set(on ? [...chosen, name] : chosen.filter((other) => other !== name)),
    );
  return html`<div class="checks">${choices.map(box)}</div>
    ${form.problem(path)}`;
}

/** A menu of kinds, and the fields of the chosen one. Fields that two kinds share keep their values. */
function taggedControls(form: Form, { path, label }: Slot, kinds: Kind[]): TemplateResult {
  const tagPath = `${path}.${kinds[0]!.tag}`;
  const choose = (name: string): void => {
    const kind = findKind(kinds, name)!;
    const next = fresh(kind);
    for (const { key } of kind.fields) {
      const value = form.get(`${path}.${key}`);
      if (value !== undefined) next[key] = value;
    }
    form.set(path, next);
  };
  const fields = findKind(kinds, form.get(tagPath))?.fields ?? [];
  return html`${form.select(tagPath, label, titles(kinds), '', choose)} ${fieldControls(form, path, fields)}`;
}

function control(form: Form, slot: Slot, set: Setter = (value) => form.set(slot.path, value)): Html {
  const { path, label, shape, absent } = slot;
  const now = form.get(path) ?? absent;
  switch (shape.is) {
    case 'number':
      return numberControl(form, slot);
    case 'text':
      return form.field(path, label, { parse: String });
    case 'boolean':
      return form.check(label, now, set);
    case 'choice':
      return form.select(path, label, titles(shape.choices), typeof absent === 'string' ? absent : '');
    case 'several':
      return shape.item.is === 'choice'
        ? severalChoices(form, path, shape.item.choices, now, set)
        : form.field(path, label, { parse: parseNumbers });
    case 'object':
      return fieldControls(form, path, shape.fields);
    case 'tagged':
      return taggedControls(form, slot, shape.kinds);
    case 'per-type':
      // Its items stand with their edge types: see `itemControls`.
      return nothing;
  }
}

/** What each optional field held when it was last switched off. */
const switchedOff = new Map<string, unknown>();

/** For an object whose edge types have changed, since its lists would come back in the wrong places. */
export function forgetSwitchedOff(at: string): void {
  for (const path of switchedOff.keys()) if (path.startsWith(`${at}.`)) switchedOff.delete(path);
}

/** The value for a field that is switched on, given the one that it had before. */
function restored({ shape, itemStart }: Field, before: unknown, types: number): unknown {
  if (shape?.is === 'object') return before ?? startingValues(shape.fields);
  const items: unknown[] = Array.isArray(before) ? before : [];
  return Array.from({ length: types }, (_, i) => items[i] ?? itemStart);
}

/** A box that adds or removes a field. */
function presenceBox(form: Form, { path, label }: Slot, field: Field, types: number): TemplateResult {
  return form.check(label, form.get(path) !== undefined, (on) => {
    if (!on) switchedOff.set(path, form.get(path));
    form.set(path, on ? restored(field, switchedOff.get(path), types) : undefined);
  });
}

/**
 * The controls for the fields of the object at `at`: plain values, then a row of boxes, then what those have switched
 * on. `types` is the number of edge types, for lists that have an item for each.
 */
export function fieldControls(form: Form, at: string, fields: Field[], types = 0): TemplateResult {
  const plain: Html[] = [];
  const boxes: Html[] = [];
  const presenceBoxes: Html[] = [];
  const switchedOn: (() => Html)[] = [];
  for (const field of fields) {
    const { key, label, shape, slider, sameAs } = field;
    if (!label || !shape) continue;
    const absent = sameAs ? form.get(`${at}.${sameAs}`) : field.default;
    const slot = { path: `${at}.${key}`, label, shape, slider, absent };
    if (shape.is === 'boolean') {
      boxes.push(control(form, slot));
    } else if (!field.required && (shape.is === 'object' || shape.is === 'per-type')) {
      presenceBoxes.push(presenceBox(form, slot, field, types));
      if (form.get(slot.path) !== undefined) switchedOn.push(() => control(form, slot));
    } else {
      plain.push(control(form, slot));
    }
  }
  boxes.push(...presenceBoxes);
  const row = boxes.length > 0 ? html`<div class="checks">${boxes}</div>` : nothing;
  return html`${plain} ${row} ${switchedOn.map((render) => render())}`;
}

/** The items of a list with one for each edge type, or of its default. */
export function itemsOf(form: Form, at: string, field: Field): unknown[] {
  const path = `${at}.${field.key}`;
  return form.get(path) === undefined && Array.isArray(field.default) ? field.default : form.list(path);
}

function itemControl(form: Form, at: string, field: Field, i: number, name: string): Html {
  const { key, shape, itemLabel, slider } = field;
  if (shape?.is !== 'per-type' || !itemLabel) return nothing;
  const listPath = `${at}.${key}`;
  const items = itemsOf(form, at, field);
  const label = itemLabel
    .replace('{i}', String(i + 1))
    .replace('{ᵢ}', subscript(i + 1))
    .replace('{name}', () => name);
  const slot = { path: `${listPath}[${i}]`, label, shape: shape.item, slider };
  if (form.get(listPath) !== undefined) return control(form, slot);
  if (field.default === undefined) return nothing;

  // Boxes can show a default and write the whole list. Other controls need the list to be there.
  const hasBoxes = shape.item.is === 'several' && shape.item.item.is === 'choice';
  if (hasBoxes) return control(form, { ...slot, absent: items[i] }, (item) => form.set(listPath, items.with(i, item)));
  return html`<button @click=${() => form.set(listPath, items)}>Edit the ${key}</button>`;
}

/** The controls for edge type `i` in the lists of the object at `at`. */
export function itemControls(form: Form, at: string, fields: Field[], i: number, name = `type ${i + 1}`): Html[] {
  return fields.map((field) => itemControl(form, at, field, i, name));
}

/** The item for an added edge type. Where a type has several values, it takes the first that no other has. */
export function addedItem({ shape, itemStart }: Field, items: unknown[]): unknown {
  if (shape?.is !== 'per-type' || shape.item.is !== 'several') return itemStart;
  const value = shape.item.item;
  const candidates: unknown[] =
    value.is === 'choice' ? value.choices.map(({ name }) => name) : Array.from({ length: 99 }, (_, i) => i + 1);
  const used = items.flat();
  return candidates.filter((candidate) => !used.includes(candidate)).slice(0, 1);
}
