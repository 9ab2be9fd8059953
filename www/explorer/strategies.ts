// The controls for the strategies, and the games that are kept in step with them.
import { html, nothing, type TemplateResult } from 'lit';
import { isObject } from '../engine/json.js';
import type { Scenario } from '../types.js';
import { menu, type Form, type Html } from './form.js';
import { rememberedGames, withFormulas, type Game } from './retype.js';
import { strategiesOf } from './state.js';

const AT = 'scenario.strategies';
const MOST_STRATEGIES = 8;

export const takesMany = (kind: unknown): boolean =>
  ['matrix', 'formula', 'constant', 'per-type'].includes(String(kind));

export const namesIn = (form: Form): string[] => strategiesOf(form.get('scenario') as Scenario);

const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

function eachPart(game: Game, change: (part: Game) => Game): Game {
  if (game.kind !== 'per-type') return change(game);
  return { ...game, games: asList(game.games).map((part) => (isObject(part) ? change(part) : part)) };
}

/** A formula of A and B, with count(…) for its s and s1…. */
function withCounts(formula: string, first: string): string {
  const mention = /\bcount\s*\([^)]*\)|\bs(\d*)\b/g;
  return formula.replace(mention, (whole, type?: string) =>
    type === undefined ? whole : `count(${first}${type && `, ${type}`})`,
  );
}

/**
 * The game for these strategies. `kept` gives the old place of each that stays, and an added one gets nothing. A game
 * that only two can play gives way to a matrix.
 */
export function fitted(whole: Game, names: string[], kept = [...names.keys()]): Game {
  const rearranged = (items: unknown, added: unknown) => names.map((_, i) => asList(items)[kept[i] ?? -1] ?? added);
  return eachPart(whole, (game) => {
    if (names.length === 2 && !('payoffs' in game)) return game;
    if (game.kind === 'constant') return { ...game, payoffs: rearranged(game.payoffs, 1) };
    if (game.kind === 'formula') {
      const { a, b, payoffs = [a, b], ...rest } = withFormulas(game, (formula) => withCounts(formula, names[0]!));
      return { ...rest, payoffs: rearranged(payoffs, '0') };
    }
    const matrix: Game =
      game.kind === 'matrix'
        ? game
        : {
            kind: 'matrix',
            payoffs: [
              [3, 0],
              [4, 1],
            ],
          };
    return { ...matrix, payoffs: rearranged(matrix.payoffs, []).map((row) => rearranged(row, 0)) };
  });
}

/** Puts in other strategies. `kept` gives the old place of each that stays, under its old name or a new one. */
export function replaceStrategies(form: Form, names: string[], kept: number[]): void {
  const { pair, start, ...scenario } = form.get('scenario') as Scenario;
  const [old, game] = [namesIn(form), scenario.game as Game];
  const renamed = (name: string): string | undefined => names[kept.indexOf(old.indexOf(name))];
  const recounted = (formula: string): string =>
    formula.replace(/\b(count\s*\(\s*)([^,)]*?)(?=\s*[,)])/g, (whole, call: string, name: string) =>
      renamed(name) === undefined ? whole : call + renamed(name),
    );
  rememberedGames.set(`scenario.game ${String(game.kind)}`, game);
  const counted = eachPart(game, (part) =>
    withFormulas(part, (formula) => recounted(kept[0] === 0 ? formula : withCounts(formula, old[0]!))),
  );
  const nodes = Object.entries(start?.nodes ?? {}).flatMap(([name, list]) =>
    renamed(name) === undefined ? [] : [[renamed(name)!, list] as const],
  );
  const shares = names.length === old.length ? start?.shares : undefined;
  const [hasNodes, ownPair] = [nodes.length > 0, pair?.map(renamed)];
  form.set('scenario', {
    ...scenario,
    strategies: names,
    game: fitted(counted, names, kept),
    ...(ownPair?.includes(undefined) === false ? { pair: ownPair } : {}),
    ...(shares || hasNodes ? { start: { shares, nodes: hasNodes ? Object.fromEntries(nodes) : undefined } } : {}),
  });
}

function pairMenu(form: Form, names: string[]): Html {
  if (names.length === 2 && form.get('scenario.pair') === undefined) return nothing;
  const pairs = names.flatMap((a) => names.filter((b) => b !== a).map((b) => [a, b]));
  const choices = Object.fromEntries(pairs.map((pair) => [JSON.stringify(pair), pair.join(' against ')]));
  const choose = (pair: string): void => form.set('scenario.pair', pair ? JSON.parse(pair) : undefined);
  const now = JSON.stringify(form.get('scenario.pair')) ?? '';
  return html`<label class="field"
      ><span>Compare</span>${menu('Compare', { '': 'All strategies', ...choices }, now, choose)}</label
    >${form.problem('scenario.pair')}`;
}

export function strategyControls(form: Form): TemplateResult {
  const names = namesIn(form);
  const all = [...names.keys()];
  const row = (name: string, i: number) => {
    const rename = (event: Event): void => {
      const input = event.target as HTMLInputElement;
      const typed = input.value.trim();
      const isTaken = names.some((other, j) => j !== i && other === typed);
      // Formulas go by the names, so a name that could not be told from another is not taken up.
      input.setCustomValidity(isTaken ? 'Another strategy has this name.' : typed ? '' : 'Give it a name.');
      if (input.reportValidity()) replaceStrategies(form, names.with(i, typed), all);
    };
    const remove = (): void => replaceStrategies(form, names.toSpliced(i, 1), all.toSpliced(i, 1));
    return html`<div class="removable">
      <input type="text" aria-label="Name of strategy ${i + 1}" .value=${name} @change=${rename} />
      <button class="quiet" aria-label="Remove strategy ${i + 1}" ?disabled=${names.length === 2} @click=${remove}>
        ×
      </button>
    </div>`;
  };
  const unused = [...'CDEFGHIJK'].find((name) => !names.includes(name))!;
  return html`<fieldset>
    <legend>Strategies</legend>
    <div class="strategies">${names.map(row)}</div>
    <button
      ?disabled=${names.length >= MOST_STRATEGIES}
      @click=${() => replaceStrategies(form, [...names, unused], all)}
    >
      Add a strategy
    </button>
    ${form.problem(AT)} ${pairMenu(form, names)}
  </fieldset>`;
}
