// The controls for the strategies that nodes have at the start.
import { html, nothing, type TemplateResult } from 'lit';
import { isObject } from '../engine/json.js';
import { count, number } from '../format.js';
import type { Form, Html } from './form.js';
import { withValue } from './state.js';

const AT = 'scenario.start';

const isShare = (value: unknown): value is number => typeof value === 'number' && value >= 0 && value <= 1;
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** One share is changed, and the others divide the rest in their old proportions, or equally if they had nothing. */
function rebalanced(shares: unknown[], changed: number, value: unknown): unknown[] {
  // It stays as typed, for the engine to refuse.
  if (!isShare(value)) return shares.with(changed, value);
  const old = shares.map((share, i) => (i !== changed && isShare(share) ? share : 0));
  const weights = sum(old) > 0 ? old : old.map((_, i) => Number(i !== changed));
  const short = weights.map((weight) => Number((((1 - value) * weight) / sum(weights)).toPrecision(4)));
  // The largest of the others makes up for the rounding.
  const largest = weights.indexOf(Math.max(...weights));
  const rest = 1 - value - sum(short.with(largest, 0));
  return short.with(largest, Number(rest.toFixed(14))).with(changed, value);
}

/** Leaves no empty `start` behind, for which the other analyses would warn. */
function remove(form: Form, key: 'shares' | 'nodes'): void {
  const rest = withValue(form.get(AT) ?? {}, key, undefined);
  form.set(AT, Object.keys(rest).length > 0 ? rest : undefined);
}

function namedNodes(form: Form): Html {
  const nodes = form.get(`${AT}.nodes`);
  if (!isObject(nodes)) return nothing;
  const parts = Object.keys(nodes).map((strategy) => {
    const { length } = [nodes[strategy]].flat();
    return `${count(length)} ${length === 1 ? 'node' : 'nodes'} to ${strategy}`;
  });
  return html`<p class="hint">The scenario then sets by name: ${parts.join(', ') || 'no nodes'}.</p>
    <button @click=${() => remove(form, 'nodes')}>Forget the named nodes</button>`;
}

export function startControls(form: Form, strategies: string[]): TemplateResult {
  const equal = 1 / strategies.length;
  const slider = (strategy: string, i: number): TemplateResult => {
    const set = (value: unknown): void => {
      const shares = strategies.map((_, j) => form.get(`${AT}.shares[${j}]`) ?? equal);
      if (value === undefined) return remove(form, 'shares');
      form.set(`${AT}.shares`, rebalanced(shares, i, value));
      // A problem goes beside the control that was set last.
      form.set(`${AT}.shares[${i}]`, value);
    };
    return form.slider(`${AT}.shares[${i}]`, `${strategy} at the start`, [0, 1, 0.01], {
      placeholder: number(equal),
      set,
    });
  };
  return html`${strategies.map(slider)} ${namedNodes(form)} ${form.problem(AT)}`;
}
