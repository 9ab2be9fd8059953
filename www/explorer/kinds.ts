// What the engine tells the page of each kind of population and game. The lists are in generated/catalog.ts.

export interface Kind {
  /** The key that holds `name`. */
  tag: string;
  name: string;
  title: string;
  doc: string;
  fields: Field[];
}

/** `Key` and `Control` in src/input/form.rs explain these. */
export interface Field {
  key: string;
  required?: boolean;
  default?: unknown;
  sameAs?: string;
  /** Absent if the field has no control of its own. */
  shape?: Shape;
  label?: string;
  start?: unknown;
  slider?: [least: number, most: number, step: number];
  itemLabel?: string;
  itemStart?: unknown;
  countsTypes?: boolean;
}

export interface Choice {
  name: string;
  title: string;
}

export type Shape =
  | { is: 'number' }
  | { is: 'text' }
  | { is: 'boolean' }
  | { is: 'choice'; choices: Choice[] }
  | { is: 'object'; fields: Field[] }
  | { is: 'tagged'; kinds: Kind[] }
  /** A list with an item for each edge type. */
  | { is: 'per-type'; item: Shape }
  /** One item, or a list of them. */
  | { is: 'several'; item: Shape };

export function findKind(kinds: Kind[], name: unknown): Kind | undefined {
  return kinds.find((kind) => kind.name === name);
}

/** The entries of a menu. */
export function titles(choices: Choice[]): Record<string, string> {
  return Object.fromEntries(choices.map(({ name, title }) => [name, title]));
}

export function startingValues(fields: Field[]): Record<string, unknown> {
  const started = fields.filter(({ start }) => start !== undefined);
  return Object.fromEntries(started.map(({ key, start }) => [key, start]));
}

/** The object for a kind that is chosen for the first time. */
export function fresh(kind: Kind): Record<string, unknown> {
  return { [kind.tag]: kind.name, ...startingValues(kind.fields) };
}

/** Whether `fresh` makes a whole object. A network, for one, has to come from the user. */
export function canStart(kind: Kind): boolean {
  return kind.fields.every(({ required, start }) => !required || start !== undefined);
}
