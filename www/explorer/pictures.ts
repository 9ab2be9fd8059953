// An emblem for each way in. They are drawings, and show no result.
import { html, svg, type SVGTemplateResult, type TemplateResult } from 'lit';
import type { Way } from './state.js';

const emblem = (shapes: SVGTemplateResult): TemplateResult =>
  html`<svg viewBox="0 0 48 48" aria-hidden="true">${shapes}</svg>`;

const NODES = [
  [22, 24],
  [8, 11],
  [33, 7],
  [41, 24],
  [33, 41],
  [8, 37],
];

export const PICTURES: Record<Way, TemplateResult> = {
  paper: emblem(svg`<path class="rule" d="M5 4V43H45M5 27H45" />
    <path class="first line" d="M8 37L43 7" />
    <path class="second line" d="M8 39L43 21" />`),
  network: emblem(svg`<path class="rule" d="M8 11L22 24L33 7L41 24L22 24L33 41L41 24M22 24L8 37L8 11" />
    ${NODES.map(([x, y], i) => svg`<circle class=${i % 2 ? 'first' : 'second'} cx=${x} cy=${y} r=${i ? 4 : 5.5} />`)}`),
  'long-run': emblem(svg`<rect class="ground" x="4" y="4" width="40" height="40" />
    <path class="second" d="M4 4h15v5h5v10H14v-5H4zM29 14h10v-5h5v20H34v-5h-5zM9 29h10v-5h5v10h10v10H14v-5H9z" />`),
  strategies: emblem(svg`<path class="rule" d="M24 7L43 40H5zM24 22a7 7 0 1 1-7 7m-3 3 3-3 3 3" />
    <circle class="first" cx="24" cy="7" r="4.5" />
    <circle class="second" cx="5.5" cy="40" r="4.5" />
    <circle class="third" cx="42.5" cy="40" r="4.5" />`),
};
