// What stands in place of the verdict while the page shows long runs.
import { html, type TemplateResult } from 'lit';
import type { Findings } from './findings.js';
import type { Form } from './form.js';
import { longRunRule } from './long-runs.js';
import { whyNoPictures } from './panels.js';

const LEFT_OUT = 'The verdict and the plots of fixation, drift and structure coefficients are left out';

export function noVerdict({ state, summary }: Findings, form: Form): TemplateResult {
  const rule = longRunRule(state.scenario);
  const reason = rule
    ? html`${LEFT_OUT}: they are worked out only for nodes that update one at a time and copy by fitness.`
    : html`${LEFT_OUT}. <button @click=${() => form.set('onlyLongRuns', undefined)}>Show them instead</button>`;
  const notes = [whyNoPictures(state, summary), ...summary.notes].filter(Boolean);
  return html`<div class="verdict">
    <h1 aria-live="polite">Long runs ${rule ? `under ${rule}` : 'from a start'}</h1>
    <p>${reason}</p>
    ${notes.map((note) => html`<p class="hint warning">${note}</p>`)}
  </div>`;
}
