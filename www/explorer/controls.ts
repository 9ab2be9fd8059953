// The card of controls: those that the way in needs, and the rest on request.
import { html, nothing, type TemplateResult } from 'lit';
import type { Form, Html } from './form.js';
import { gameControls } from './game.js';
import { populationControls } from './population.js';
import { evolutionControls, longRunControls, simulationControls } from './settings.js';
import type { State, Summary } from './state.js';
import { strategyControls } from './strategies.js';
import { isNeeded, type Section } from './ways.js';

export class Controls {
  private showsAll = false;

  constructor(
    private readonly form: Form,
    private readonly openNetwork: (file: File) => void,
  ) {}

  render(state: State, summary: Summary | undefined): TemplateResult {
    const { form } = this;
    const sections: [Section, () => TemplateResult][] = [
      ['population', () => populationControls(form, summary, this.openNetwork)],
      ['strategies', () => strategyControls(form)],
      ['game', () => gameControls(form, summary)],
      ['evolution', () => evolutionControls(form, state)],
      ['long runs', () => longRunControls(form, state)],
      ['simulation', () => simulationControls(form, state)],
    ];
    const others = sections.map(([section]) => section).filter((section) => !isNeeded(section, state.way));
    const shown = sections.map(([section, render]) =>
      this.showsAll || !others.includes(section) ? render() : nothing,
    );
    return html`<section class="controls card" aria-label="Controls">
      ${shown} ${form.problem('')} ${this.toggle(others)}
    </section>`;
  }

  private toggle(others: Section[]): Html {
    if (others.length === 0) return nothing;
    const flip = (): void => {
      this.showsAll = !this.showsAll;
      this.form.refresh();
    };
    return html`<button aria-expanded=${this.showsAll} @click=${flip}>
      ${this.showsAll ? 'Fewer controls' : `More controls: ${others.join(', ')}`}
    </button>`;
  }
}
