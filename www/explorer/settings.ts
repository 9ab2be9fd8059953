// The controls for the dynamics and for the simulation's effort.
import { html, nothing, type TemplateResult } from 'lit';
import { SETTINGS } from '../generated/catalog.js';
import { fieldControls } from './fields.js';
import { menu, type Form, type Html } from './form.js';

const EFFORTS = { '': 'Default', paper: "The paper's precision", error: 'To a standard error', runs: 'This many runs' };
const ESTIMATORS = { '': 'Martingale (fast)', count: 'Counting', literal: 'Counting, literal simulator' };

type Mode = keyof typeof EFFORTS;

function effortMode(form: Form): Mode {
  const precision = form.get('precision');
  if (precision === 'paper') return 'paper';
  if (precision !== undefined) return 'error';
  return form.get('runs') === undefined ? '' : 'runs';
}

function setEffortMode(form: Form, mode: Mode): void {
  const precisions: Partial<Record<Mode, unknown>> = { paper: 'paper', error: 1e-5 };
  form.set('runs', mode === 'runs' ? 100_000 : undefined);
  form.set('precision', precisions[mode]);
}

function effortDetails(form: Form, mode: Mode): Html {
  switch (mode) {
    case '':
      return html`<p class="hint">
        Fixation runs to the paper's precision. On a file's or a drawn network, it stops when the plot would look the
        same.
      </p>`;
    case 'paper':
      return nothing;
    case 'error':
      return form.field('precision', 'Standard error of ρ');
    case 'runs':
      return html`${form.field('runs', 'Runs for each dot')}
        <p class="hint">The frequency plot takes one run for every 50 of these.</p>`;
  }
}

export function settingsControls(form: Form): TemplateResult {
  const mode = effortMode(form);
  const choose = (next: string): void => setEffortMode(form, next as Mode);
  return html`<fieldset>
      <legend>Evolution</legend>
      ${fieldControls(form, 'scenario', SETTINGS)}
    </fieldset>
    <fieldset>
      <legend>Simulation</legend>
      <label class="field"><span>Effort</span>${menu('Effort', EFFORTS, mode, choose)}</label>
      ${effortDetails(form, mode)} ${form.select('estimator', 'Estimator', ESTIMATORS)} ${form.field('seed', 'Seed')}
      ${form.check('Dots of a curve share their runs', form.get('joint'), (on) => form.set('joint', on || undefined))}
      ${form.problem('')}
    </fieldset>`;
}
