// The panel whose view and axes the user chooses.
import { html, nothing, type TemplateResult } from 'lit';
import type { Figure, View } from '../types.js';
import { axisChoices } from './axes.js';
import { menu, type Form, type Html } from './form.js';
import { hasVerdict, isLongRunView, longRunFigure } from './long-runs.js';
import { SWEEP_VIEWS, type State, type Summary } from './state.js';

/** Without a verdict, the share over time has a panel of its own. */
const WITHOUT_VERDICT = { shares: SWEEP_VIEWS.shares!, phases: SWEEP_VIEWS.phases! };

/** A choice that does not apply stays in the state, and comes back with the verdict. */
function viewOf(state: State, { isGiven, theory }: Summary): View {
  const chosen = state.sweep?.view;
  if (!hasVerdict(state)) return chosen === 'phases' ? chosen : 'shares';
  return chosen ?? (!isGiven && theory?.criticalRatio ? 'critical' : 'probabilities');
}

/** `effort` is for the views that start from one mutant, and `around` is the critical ratio. */
export function sweep(state: State, summary: Summary, effort?: Partial<Figure>, around?: number): Figure {
  const { scenario } = state;
  const { x, y, undivided } = state.sweep ?? {};
  const view = viewOf(state, summary);
  const baseline = {
    label: 'undivided',
    baseline: true,
    set: { 'game.kind': 'threshold', 'game.threshold': summary.types.length },
  };
  const compared = undivided && scenario.game.kind === 'division-of-labor';
  const isCentred = around && ['fixation', 'probabilities'].includes(view) && (x?.parameter ?? 'ratio') === 'ratio';
  return {
    ...(isLongRunView(view) ? longRunFigure(state, summary, view) : { scenario, ...effort, view }),
    x: isCentred ? { around, ...x } : x,
    y,
    series: compared && view !== 'phases' ? [{ label: 'divided' }, baseline] : undefined,
  };
}

function axisControls(axis: 'x' | 'y', form: Form, figure: Figure, summary: Summary): TemplateResult {
  const at = `sweep.${axis}`;
  const choices = axisChoices(form, figure, summary, figure[axis]?.parameter);
  const choose = (parameter: string): void => form.set(at, parameter ? { parameter } : undefined);
  return html`<div class="options">
    ${form.select(`${at}.parameter`, axis === 'x' ? 'Against' : 'And', choices, '', choose)}
    <div class="range">
      ${form.field(`${at}.from`, 'from', { placeholder: 'auto' })}
      ${form.field(`${at}.to`, 'to', { placeholder: 'auto' })}
    </div>
  </div>`;
}

function undividedBox(form: Form): Html {
  if (form.get('scenario.game.kind') !== 'division-of-labor') return nothing;
  return form.check('Beside the undivided game', form.get('sweep.undivided'), (on) => form.set('sweep.undivided', on));
}

export function sweepControls(form: Form, figure: Figure, summary: Summary): TemplateResult {
  const offered = hasVerdict(form.get('') as State) ? SWEEP_VIEWS : WITHOUT_VERDICT;
  const views = menu('Sweep', offered, figure.view, (view) => form.set('sweep.view', view));
  return html`<div class="options">
      <label class="field"><span>Sweep</span>${views}</label> ${figure.view === 'phases' ? nothing : undividedBox(form)}
    </div>
    ${figure.view?.startsWith('payoff') || figure.view === 'evolution' ? nothing : axisControls('x', form, figure, summary)}
    ${figure.view === 'map' || figure.view === 'phases' ? axisControls('y', form, figure, summary) : nothing}`;
}
