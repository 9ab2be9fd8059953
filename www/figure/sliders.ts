// The sliders under a figure.
import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { number } from '../format.js';
import type { Slider } from './run.js';

export function sliders(
  all: Slider[],
  values: Record<string, unknown>,
  change: (parameter: string, value: number) => void,
): TemplateResult {
  const one = ({ parameter, label, range, step, value }: Slider) => {
    const now = Number(values[parameter] ?? value);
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
