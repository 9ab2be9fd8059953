// What stands in place of the verdict while the page shows long runs: the shares that they reach.
import { html, nothing, type TemplateResult } from 'lit';
import { count, estimate, share } from '../format.js';
import type { Evolution } from '../types.js';
import type { Findings } from './findings.js';
import type { Form, Html } from './form.js';
import { lacksPair, longRunRule } from './long-runs.js';
import { whyNoInvasion, whyNoPictures } from './panels.js';
import { listed } from './question.js';
import type { State } from './state.js';

/** To the first figure of its error, and never rounded to none or all. An error that could change a ranking is shown. */
function percent({ mean, se }: Evolution['shares'][number]): string {
  const decimals = se > 0 ? Math.min(2, Math.max(0, -Math.floor(Math.log10(100 * se)))) : 1;
  const text = (100 * mean).toFixed(decimals);
  const isExtreme = Number(text) % 100 === 0;
  if (se >= 0.005 && !isExtreme) return `${text}\u00a0±\u00a0${(100 * se).toFixed(decimals)}%`;
  return `${isExtreme ? Number((100 * Number(share(mean, 2))).toPrecision(12)) : text}%`;
}

function headline({ results: { evolve }, running }: Findings): string {
  if (!evolve) return running ? 'Running this population…' : 'This population has not been run';
  const { strategies, shares } = evolve;
  const named = strategies.map((name, i) => `${name} ${percent(shares[i]!)}`);
  const found = strategies.join() === 'A,B' ? `${percent(shares[0]!)} cooperate` : listed(named);
  return `${evolve.reliable ? 'In the long run' : 'In these runs'}: ${found}`;
}

function method(found: Evolution | undefined): Html {
  if (!found) return nothing;
  const [steps, runs] = [`from ${count(found.discard + 1)} to ${count(found.steps)}`, count(found.runs)];
  const shares = found.strategies.map((name, i) => `${name} ${estimate(found.shares[i]!)}`);
  return html`<p>
    Mean shares over the time steps ${steps} of ${runs} runs, ± one standard error: ${listed(shares)}.
  </p>`;
}

function toVerdict({ scenario }: State, form: Form): TemplateResult {
  const rule = longRunRule(scenario);
  if (rule) return html`There is no verdict on a single mutant under ${rule}.`;
  if (lacksPair(scenario)) return html`For a verdict on two of the strategies, choose them under “Compare”.`;
  return html`<button @click=${() => form.set('onlyLongRuns', undefined)}>Ask about a single mutant instead</button>`;
}

export function longRunAnswer(findings: Findings, form: Form): TemplateResult {
  const { state, summary, results, running, failures } = findings;
  const ofRuns = running ? [] : (results.evolve?.warnings ?? []);
  const warnings = [...new Set([...summary.notes, ...ofRuns, ...failures])];
  return html`<div class="verdict">
    <h1 aria-live=${running ? 'off' : 'polite'}>${headline(findings)}</h1>
    ${method(results.evolve)} ${warnings.map((warning) => html`<p class="hint warning">${warning}</p>`)}
    <p class="hint">${whyNoInvasion(state, summary)} ${whyNoPictures(state, summary)} ${toVerdict(state, form)}</p>
  </div>`;
}
