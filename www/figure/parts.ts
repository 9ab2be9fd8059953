// The parts of a figure around its canvas.
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { count, number, symbols } from '../format.js';
import type { DataTable } from '../types.js';
import type { Slider } from './run.js';

const MOST_ROWS = 400;

export function dataTable({ head, rows }: DataTable, name: string): TemplateResult {
  const cell = (value: string | number | null) =>
    typeof value !== 'number'
      ? symbols(value ?? '')
      : Number.isSafeInteger(value)
        ? String(value).replace('-', '−')
        : number(value, 7);
  return html`<div class="scroll" tabindex="0" role="group" aria-label=${name}>
      <table>
        <thead>
          <tr>
            ${head.map((heading) => html`<th scope="col">${symbols(heading)}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${rows.slice(0, MOST_ROWS).map(
            (row) =>
              html`<tr>
                ${row.map((value) => html`<td>${cell(value)}</td>`)}
              </tr>`,
          )}
        </tbody>
      </table>
    </div>
    ${rows.length > MOST_ROWS ? html`<p class="note">These are the first ${MOST_ROWS} of ${count(rows.length)} rows. The CSV has them all.</p>` : nothing}`;
}

export function sliders(
  all: Slider[],
  values: Record<string, number>,
  change: (parameter: string, value: number) => void,
): TemplateResult {
  const one = ({ parameter, label, range, step, value }: Slider) => {
    const now = values[parameter] ?? value;
    return html`<label>
      <span>${label} <b>${number(now)}</b></span>
      <input
        type="range"
        aria-label=${label}
        min=${range[0]}
        max=${range[1]}
        step=${step || 'any'}
        .value=${live(String(now))}
        @input=${(event: Event) => change(parameter, (event.target as HTMLInputElement).valueAsNumber)}
      />
    </label>`;
  };
  return html`<div class="sliders">${all.map(one)}</div>`;
}
