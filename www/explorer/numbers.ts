// The table beside the verdict: the scenario's own numbers, by every method that applies.
import { html, type TemplateResult } from 'lit';
import { count, estimate, number, symbols } from '../format.js';
import type { Estimate, Fixation, Probabilities } from '../types.js';
import type { Findings } from './findings.js';

/** Null where a method does not give the value. */
type Value = number | Estimate | null;

function cell(value?: Value): TemplateResult {
  if (value === undefined) return html`<td>…</td>`;
  if (value === null) return html`<td></td>`;
  return html`<td>${typeof value === 'number' ? number(value, 5) : estimate(value).replace('± ', '±\u00a0')}</td>`;
}

function row(name: string, values?: Partial<Probabilities<Value>>): TemplateResult {
  return html`<tr>
    <th scope="row">${name}</th>
    ${[values?.rhoA, values?.rhoB, values?.difference].map(cell)}
  </tr>`;
}

function firstOrderRow({ basis, closedForm, results, doubt }: Findings): TemplateResult {
  switch (basis) {
    case 'theory':
      return row('First order in ω', closedForm!);
    case 'solve':
      return row(`First order, ${doubt ?? 'exact'}`, results.solve);
    case 'measure':
      return row(`First order, ${doubt ?? 'measured'}`, {
        rhoA: null,
        rhoB: null,
        difference: results.measure?.difference,
      });
  }
}

function simulationRow(fixation?: Fixation): TemplateResult {
  if (!fixation) return row('Simulation');
  return row(`${count(fixation.runs)} runs, ± s.e.${fixation.reliable ? '' : ', not reliable'}`, fixation);
}

function rows(findings: Findings): TemplateResult[] {
  const { closedForm, summary } = findings;
  const { fixation, exact } = findings.results;
  const rows = [firstOrderRow(findings)];
  if (closedForm?.diffusion) {
    rows.push(row(closedForm.method === 'ring' ? "Ring's chain" : 'Diffusion', closedForm.diffusion));
  }
  if (summary.isSolvable) rows.push(row('Exact chain', exact));
  if (!summary.notSimulated) rows.push(simulationRow(fixation));
  return rows;
}

export function numbers(findings: Findings): TemplateResult {
  return html`<div class="scroll" tabindex="0" role="group" aria-label="Fixation probabilities of this scenario">
    <table class="numbers">
      <tr>
        <th scope="col">This scenario</th>
        ${['ρ_A', 'ρ_B', 'ρ_A − ρ_B'].map((name) => html`<th scope="col">${symbols(name)}</th>`)}
      </tr>
      ${rows(findings)}
    </table>
  </div>`;
}
