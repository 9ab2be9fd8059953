// The controls for the game.
import { html, nothing, type TemplateResult } from 'lit';
import { isObject } from '../engine/json.js';
import { subscript } from '../format.js';
import type { Population } from '../types.js';
import { typed, type Form, type Html } from './form.js';
import { typeCount } from './population.js';
import { rememberedGames, retyped, spareParts, type Game } from './retype.js';
import type { Summary } from './state.js';
import { currentTable, tableEditor } from './table.js';

/** Each kind's name, its payoffs in words, and its fields besides B and C. */
const DILEMMAS: Record<string, [string, string, ...string[]]> = {
  'division-of-labor': [
    'Division of labor',
    'Everyone gets B if every edge type has a cooperator; the player itself counts for the first.',
    'accumulative',
  ],
  threshold: ['Threshold', 'Everyone gets B if the group has T cooperators.', 'threshold', 'accumulative'],
  volunteer: ["Volunteer's dilemma", 'Everyone gets B if the group has a cooperator.'],
  'public-goods': ['Public goods', 'Each cooperator adds B, shared by the group.'],
  'stag-hunt': ['Stag hunt', 'Each cooperator adds B, shared by the group, once there are T.', 'threshold'],
  'group-snowdrift': [
    'Group snowdrift',
    'Everyone gets B once there are T cooperators, who share the cost.',
    'threshold',
  ],
  donation: ['Donation', 'A cooperator pays C for each neighbour, who gets B.'],
  snowdrift: ['Snowdrift', 'In each pair both get B if one cooperates, and cooperators share C.'],
};
const INNER = {
  ...Object.fromEntries(Object.entries(DILEMMAS).map(([kind, [name]]) => [kind, name])),
  matrix: 'Payoff matrix',
  formula: 'Your formula',
};
const OUTER = { ...INNER, 'per-type': 'A game for each edge type', table: 'Your payoff table' };
const FORMULA = {
  kind: 'formula',
  a: 'B * ((s + 1) / (k + 1)) ^ p - C',
  b: 'B * (s / (k + 1)) ^ p',
  parameters: { B: 6, C: 1, p: 2 },
};

async function switchKind(form: Form, at: string, kind: string, summary: Summary | undefined): Promise<void> {
  const old = form.get(at) as Game;
  rememberedGames.set(`${at} ${String(old.kind)}`, old);
  const known = rememberedGames.get(`${at} ${kind}`);
  const stakes = { benefit: old.benefit ?? known?.benefit ?? 4, cost: old.cost ?? known?.cost ?? 1 };
  if (kind in DILEMMAS)
    return form.set(at, {
      kind,
      ...(DILEMMAS[kind]!.includes('threshold') ? { threshold: 2 } : {}),
      ...known,
      ...stakes,
    });
  if (kind === 'per-type') {
    const types = typeCount(form.get('scenario.population') as Population);
    return form.set(at, retyped(known ?? { kind, games: [{ kind: 'volunteer', ...stakes }] }, types));
  }
  const fresh = async () =>
    kind === 'table'
      ? currentTable(form, summary)
      : kind === 'formula'
        ? FORMULA
        : {
            kind,
            payoffs: [
              [3, 0],
              [4, 1],
            ],
          };
  form.set(at, known ?? (await fresh()));
}

/** What each optional field held when it was last switched off. */
const switchedOff = new Map<string, unknown>();

/** A box that adds or removes a field. `restore` makes the field's value from the one that it had before, if any. */
function optional(form: Form, path: string, label: string, restore: (before: unknown) => unknown): TemplateResult {
  return form.check(label, form.get(path) !== undefined, (on) => {
    if (!on) switchedOff.set(path, form.get(path));
    form.set(path, on ? restore(switchedOff.get(path)) : undefined);
  });
}

function dilemma(form: Form, at: string, [, words, ...extras]: [string, ...string[]], brief: boolean): TemplateResult {
  const noisy = form.get(`${at}.noise`) !== undefined;
  return html`${brief ? nothing : html`<p class="hint">${words}</p>`}
    ${form.slider(`${at}.benefit`, 'Benefit B', [0, 20, 0.05])} ${form.slider(`${at}.cost`, 'Cost C', [0, 5, 0.05])}
    ${extras.includes('threshold') ? form.slider(`${at}.threshold`, 'Threshold T', [1, 10, 1]) : nothing}
    <div class="checks">
      ${extras.includes('accumulative') ? form.check('Each cooperator adds B', form.get(`${at}.accumulative`), (on) => form.set(`${at}.accumulative`, on)) : nothing}
      ${optional(form, `${at}.noise`, 'Gaussian B and C', (before) => before ?? { benefitVariance: 1.5, costVariance: 0.25 })}
    </div>
    ${noisy ? [form.slider(`${at}.noise.benefitVariance`, 'Variance of B', [0, 5, 0.05]), form.slider(`${at}.noise.costVariance`, 'Variance of C', [0, 2, 0.05])] : nothing}`;
}

function matrix(form: Form, at: string): TemplateResult {
  const cell = (row: number, column: number) =>
    html`<td>${form.input(`${at}.payoffs[${row}][${column}]`, `Payoff of ${'AB'[row]} against ${'AB'[column]}`)}</td>`;
  return html`<table class="editor">
    <tr>
      <th scope="col">Player</th>
      <th scope="col">against A</th>
      <th scope="col">against B</th>
    </tr>
    ${[0, 1].map(
      (row) =>
        html`<tr>
          <th scope="row">${'AB'[row]}</th>
          ${cell(row, 0)}${cell(row, 1)}
        </tr>`,
    )}
  </table>`;
}

/** Each slider's reach is set by the value that it first had, so that it holds still during a drag. */
const reaches = new Map<string, number>();

function formula(form: Form, at: string): TemplateResult {
  const given = form.get(`${at}.parameters`);
  const parameters = isObject(given) ? given : {};
  const parameter = ([name, value]: [string, unknown]) => {
    const path = `${at}.parameters.${name}`;
    if (!(Math.abs(Number(value)) <= Math.abs(reaches.get(path) ?? NaN)))
      reaches.set(
        path,
        Math.sign(Number(value) || 1) * 10 ** Math.ceil(Math.log10(1.5 * Math.abs(Number(value) || 1))),
      );
    const reach = reaches.get(path)!;
    const remove = (): void =>
      form.set(`${at}.parameters`, Object.fromEntries(Object.entries(parameters).filter(([other]) => other !== name)));
    return html`<div class="removable">
      <div>${form.slider(path, name, [Math.min(0, reach), Math.abs(reach), Math.abs(reach) / 200])}</div>
      <button class="quiet" aria-label="Remove the parameter ${name}" @click=${remove}>×</button>
    </div>`;
  };
  const add = (event: Event): void => {
    const name = typed(event).trim();
    if (name) form.set(`${at}.parameters`, { ...parameters, [name]: parameters[name] ?? 1 });
    (event.target as HTMLInputElement).value = '';
  };
  return html`<p class="hint">
      s1… count the cooperating neighbours of each type, and g1… all of them; s and k are the totals. Use + − * / ^,
      comparisons, if(…), min and max. Parameters named B and C give a critical ratio.
    </p>
    <div class="formulas">
      ${form.field(`${at}.a`, 'A gets', { parse: String })} ${form.field(`${at}.b`, 'B gets', { parse: String })}
    </div>
    ${Object.entries(parameters).map(parameter)}
    <label class="field"
      ><span>New parameter</span><input type="text" class="text" placeholder="name, then Enter" @change=${add}
    /></label>`;
}

function perType(form: Form, at: string, summary: Summary | undefined): Html[] {
  const games = form.list(`${at}.games`);
  const weighted = form.get(`${at}.weights`) !== undefined;
  const part = (_: unknown, i: number) =>
    html`<div class="group" role="group" aria-label="Game of type ${i + 1}">
      ${game(form, `${at}.games[${i}]`, summary?.types[i] ?? `type ${i + 1}`, summary)}
      ${weighted ? form.slider(`${at}.weights[${i}]`, `Weight ζ${subscript(i + 1)}`, [0, 5, 0.1]) : nothing}
    </div>`;
  const weights = (before: unknown) => games.map((_, i): unknown => (Array.isArray(before) ? before[i] : null) ?? 1);
  return [
    ...games.map(part),
    optional(form, `${at}.weights`, 'Weighted edges', weights),
    spareParts.length > 0
      ? html`<p class="hint">The games of removed types come back when types are added.</p>`
      : nothing,
  ];
}

function game(form: Form, at: string, label: string, summary: Summary | undefined): TemplateResult {
  const [kind, inner] = [form.get(`${at}.kind`) as string, at !== 'scenario.game'];
  const fields = (): Html | Html[] => {
    if (Object.hasOwn(DILEMMAS, kind)) return dilemma(form, at, DILEMMAS[kind]!, inner);
    if (kind === 'matrix') return matrix(form, at);
    if (kind === 'formula') return formula(form, at);
    if (kind === 'table') return tableEditor(form, at, summary);
    return kind === 'per-type' && !inner ? perType(form, at, summary) : nothing;
  };
  return html`${form.select(`${at}.kind`, label, inner ? INNER : OUTER, '', (next) => void switchKind(form, at, next, summary))}
  ${fields()} ${form.problem(at)}`;
}

export function gameControls(form: Form, summary: Summary | undefined): TemplateResult {
  return html`<fieldset>
    <legend>Game</legend>
    ${game(form, 'scenario.game', 'Kind', summary)}
  </fieldset>`;
}
