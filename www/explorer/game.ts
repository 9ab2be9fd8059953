// The controls for the game. A kind needs code here only if it has an editor of its own.
import { html, nothing, type TemplateResult } from 'lit';
import { GAMES } from '../generated/catalog.js';
import type { Population } from '../types.js';
import { description, fieldsThatMatter } from './conventions.js';
import { fieldControls, itemControls } from './fields.js';
import type { Form, Html } from './form.js';
import { formulaEditor } from './formula.js';
import { canStart, findKind, fresh, titles, type Kind } from './kinds.js';
import { constantEditor, matrixEditor } from './payoffs.js';
import { typeCount } from './population.js';
import { rememberedGames, retyped, spareParts, type Game } from './retype.js';
import type { Summary } from './state.js';
import { fitted, namesIn, takesMany } from './strategies.js';
import { currentTable, tableEditor } from './table.js';

const AT = 'scenario.game';
/** The kinds for one edge type. The others are made from the rest of the scenario, and are offered for it alone. */
const INNER = GAMES.filter(canStart);
const OUTER = [...INNER, ...GAMES.filter((kind) => !canStart(kind))];

/** The game with the B and C of the old one, where both have them. */
function withStakes(game: Game, old: Game): Game {
  const shared = ['benefit', 'cost'].filter((key) => key in game);
  return { ...game, ...Object.fromEntries(shared.map((key) => [key, old[key] ?? game[key]])) };
}

async function switchKind(form: Form, at: string, name: string, summary: Summary | undefined): Promise<void> {
  const old = form.get(at) as Game;
  rememberedGames.set(`${at} ${String(old.kind)}`, old);
  const known = rememberedGames.get(`${at} ${name}`);
  const set = (game: Game): void => form.set(at, fitted(game, namesIn(form)));
  if (name === 'table') {
    form.set(at, known ?? (await currentTable(form, summary)));
  } else if (name === 'per-type') {
    const first = withStakes(fresh(findKind(GAMES, 'volunteer')!), old);
    const types = typeCount(form.get('scenario.population') as Population);
    set(retyped(known ?? { kind: name, games: [first] }, types));
  } else {
    const kind = findKind(GAMES, name);
    const start = kind ? fresh(kind) : {};
    set('benefit' in start ? withStakes({ ...start, ...known }, old) : (known ?? start));
  }
}

function perTypeControls(form: Form, kind: Kind, summary: Summary | undefined): TemplateResult {
  const games = form.list(`${AT}.games`);
  const part = (_: unknown, i: number) =>
    html`<div class="group" role="group" aria-label="Game of type ${i + 1}">
      ${game(form, `${AT}.games[${i}]`, summary?.types[i] ?? `type ${i + 1}`, summary)}
      ${itemControls(form, AT, kind.fields, i)}
    </div>`;
  const hint = html`<p class="hint">The games of removed types come back when types are added.</p>`;
  return html`${games.map(part)} ${fieldControls(form, AT, kind.fields, games.length)}
  ${spareParts.length > 0 ? hint : nothing}`;
}

/** What stands above a kind's plain fields: its own editor, or else its payoffs in words. */
function introduction(form: Form, at: string, kind: Kind, summary: Summary | undefined): Html {
  if (kind.name === 'matrix') return matrixEditor(form, at);
  if (kind.name === 'constant') return constantEditor(form, at);
  if (kind.name === 'formula') return formulaEditor(form, at);
  if (kind.name === 'table') return tableEditor(form, at, summary);
  if (at !== AT) return nothing;
  return html`<p class="hint">${description(kind, form.get(at) as Game, summary?.isWeighted ?? false)}</p>`;
}

function kindControls(form: Form, at: string, summary: Summary | undefined): Html {
  const kind = findKind(GAMES, form.get(`${at}.kind`));
  if (!kind) return nothing;
  if (kind.name === 'per-type') return at === AT ? perTypeControls(form, kind, summary) : nothing;
  const fields = fieldsThatMatter(kind, form.get(at) as Game);
  return html`${introduction(form, at, kind, summary)} ${fieldControls(form, at, fields)}`;
}

function game(form: Form, at: string, label: string, summary: Summary | undefined): TemplateResult {
  const choose = (name: string): void => void switchKind(form, at, name, summary);
  const offered = (at === AT ? OUTER : INNER).filter(({ name }) => namesIn(form).length === 2 || takesMany(name));
  return html`${form.select(`${at}.kind`, label, titles(offered), '', choose)} ${kindControls(form, at, summary)}
  ${form.problem(at)}`;
}

export function gameControls(form: Form, summary: Summary | undefined): TemplateResult {
  return html`<fieldset>
    <legend>Game</legend>
    ${game(form, AT, 'Kind', summary)}
  </fieldset>`;
}
