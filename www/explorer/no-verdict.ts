// What stands in place of the verdict while the page shows long runs.
import { html, type TemplateResult } from 'lit';
import type { Findings } from './findings.js';
import type { Form } from './form.js';
import { lacksPair, longRunRule } from './long-runs.js';
import { whyNoInvasion, whyNoPictures } from './panels.js';
import type { State } from './state.js';

const LEFT_OUT = 'The verdict and the plots of fixation, drift and structure coefficients are left out';

function reason({ scenario }: State, form: Form): TemplateResult {
  if (longRunRule(scenario))
    return html`${LEFT_OUT}: they are worked out only for nodes that update one at a time and copy by fitness.`;
  if (lacksPair(scenario)) return html`For a verdict on two of the strategies, choose them under “Compare”.`;
  return html`${LEFT_OUT}. <button @click=${() => form.set('onlyLongRuns', undefined)}>Show them instead</button>`;
}

export function noVerdict({ state, summary }: Findings, form: Form): TemplateResult {
  const rule = longRunRule(state.scenario);
  const notes = [whyNoInvasion(state, summary), whyNoPictures(state, summary), ...summary.notes].filter(Boolean);
  return html`<div class="verdict">
    <h1 aria-live="polite">Long runs ${rule ? `under ${rule}` : 'from a start'}</h1>
    <p>${reason(state, form)}</p>
    ${notes.map((note) => html`<p class="hint warning">${note}</p>`)}
  </div>`;
}
