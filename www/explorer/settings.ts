// The controls for the dynamics and for the simulation's effort.
import { html, nothing, type TemplateResult } from 'lit';
import { menu, type Form } from './form.js';

const UPDATES = {
  'death-birth': 'Death-birth',
  imitation: 'Imitation',
  'birth-death': 'Birth-death',
  'pairwise-comparison': 'Pairwise comparison',
};
const EFFORTS = { '': 'Default', paper: "The paper's precision", error: 'To a standard error', runs: 'This many runs' };
const ESTIMATORS = { '': 'Martingale (fast)', count: 'Counting', literal: 'Counting, literal simulator' };

export function settingsControls(form: Form): TemplateResult {
  const precision = form.get('precision');
  const mode =
    precision === 'paper' ? 'paper' : precision !== undefined ? 'error' : form.get('runs') !== undefined ? 'runs' : '';
  const choose = (next: string): void => {
    form.set('runs', next === 'runs' ? 100_000 : undefined);
    form.set('precision', next === 'paper' ? 'paper' : next === 'error' ? 1e-5 : undefined);
  };
  return html`<fieldset>
      <legend>Evolution</legend>
      ${form.slider('scenario.selection', 'Selection ω', [0, 0.1, 0.001], { placeholder: '0.01' })}
      ${form.select('scenario.update', 'Update', UPDATES, 'death-birth')}
      ${form.select('scenario.fitness', 'Fitness', { linear: '1 − ω + ωπ', exponential: 'exp(ωπ)' }, 'linear')}
    </fieldset>
    <fieldset>
      <legend>Simulation</legend>
      <label class="field"><span>Effort</span>${menu('Effort', EFFORTS, mode, choose)}</label>
      ${
        mode === 'runs'
          ? html`${form.field('runs', 'Runs for each dot')}
              <p class="hint">The frequency plot takes one run for every 50 of these.</p>`
          : nothing
      }
      ${mode === '' ? html`<p class="hint">Fixation runs to the paper's precision; the frequency plot is quicker.</p>` : nothing}
      ${mode === 'error' ? form.field('precision', 'Standard error of ρ') : nothing}
      ${form.select('estimator', 'Estimator', ESTIMATORS)} ${form.field('seed', 'Seed')} ${form.problem('')}
    </fieldset>`;
}
