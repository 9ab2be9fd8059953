// The explorer: controls on one side, and on the other the findings and figures for the last valid scenario.
import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { asError, isObject, scenarioJson, seal } from '../engine/json.js';
import { call } from '../engine/pool.js';
import type { EdgeGamesError } from '../error.js';
import { showings } from '../figure/element.js';
import { save } from '../figure/exports.js';
import { parseFile } from '../figure/source.js';
import { timeLeft } from '../format.js';
import { applyTheme } from '../pages/theme.js';
import type { EdgeGamesFigure, Figure, Scenario } from '../types.js';
import { Address } from './address.js';
import { Controls } from './controls.js';
import { examples } from './examples.js';
import { Findings } from './findings.js';
import { alert, filePicker, Form, type Problem } from './form.js';
import { Importer, isJsonNetwork } from './importer.js';
import { longRunAnswer } from './long-run-answer.js';
import { hasVerdict } from './long-runs.js';
import { numbers } from './numbers.js';
import { figures, leadOf, panelControls, PANELS, type Panel } from './panels.js';
import { question } from './question.js';
import { ofAnswer, ofFigure } from './recipes.js';
import { Share } from './share.js';
import { edited, effort, EXAMPLE, type State, type Summary } from './state.js';
import { summarise } from './summary.js';
import { openTable } from './table.js';
import { verdict } from './verdict.js';
import { waysIn } from './ways.js';

const same = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other);

class Explorer extends LitElement {
  /** As typed, valid or not. */
  private state = EXAMPLE;
  /** The last valid state, and what was found for it. */
  private valid?: State;
  private findings?: Findings;
  private figures: Partial<Record<Panel, Figure>> = {};
  private problem?: Problem & { field: string };
  private notice?: string;
  private edited = '';
  private checking = false;
  private started = 0;
  private stopped = false;

  private readonly refresh = (): void => this.requestUpdate();
  private readonly form = new Form((path, value) => this.change(path, value), this.refresh);
  private readonly importer = new Importer(this.form, () => this.findings?.summary);
  private readonly controls = new Controls(this.form, (file) => void this.importer.open(file));
  private readonly share = new Share(this.refresh, () => this.saveScenario());
  private readonly address = new Address(
    (state) => this.adopt(state, ''),
    (message) => this.tell(message),
  );

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    void this.address.read();
    for (const type of ['plot', 'progress', 'done']) this.addEventListener(type, this.refresh);
    this.addEventListener('plot', ({ target }) => this.adoptStart(target as Element));
    this.addEventListener('error', this.refresh, true);
    addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
    addEventListener('drop', (event) => {
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      this.open(file);
    });
  }

  /** A click in the triangle chooses the start of the whole scenario. */
  private adoptStart(element: Element): void {
    const start = showings.get(element)?.figure.set?.start;
    if (start) this.change('scenario.start', start);
  }

  private tell(notice: string): void {
    this.notice = notice;
    this.refresh();
  }

  private change(path: string, value: unknown): void {
    this.adopt(edited(this.state, path, value), path);
    this.address.write(this.state, path);
  }

  private adopt(state: State, edited: string): void {
    this.state = state;
    this.edited = edited;
    this.notice = undefined;
    this.form.begin(state, undefined);
    this.refresh();
    if (!this.checking) void this.check();
  }

  /** One check runs at a time, always of the newest state, so that a drag is followed without a backlog. */
  private async check(): Promise<void> {
    this.checking = true;
    await Promise.resolve();
    const { state, edited } = this;
    try {
      const summary = await summarise(state);
      this.problem = undefined;
      this.accept(state, summary);
    } catch (thrown) {
      const { field = '', reason, message } = asError(thrown) as Partial<EdgeGamesError>;
      this.problem = { field, path: this.placeFor(field, state, edited), message: reason ?? String(message) };
    }
    this.checking = false;
    this.refresh();
    if (state !== this.state) void this.check();
  }

  /** The control beside which an error in `field` goes. Where two values clash, it is the one that was just changed. */
  private placeFor(field: string, state: State, edited: string): string {
    if (this.problem?.field === field) return this.problem.path;
    const own = field in effort(state) || field.startsWith('longRuns.') ? field : `scenario.${field}`;
    const isClash = !this.problem && edited.startsWith('scenario.') && !own.startsWith(edited);
    return isClash ? edited : own;
  }

  private accept(state: State, summary: Summary): void {
    const before = this.findings?.state;
    this.valid = state;
    const asked = (of: State) => [effort(of), hasVerdict(of) || of.longRuns || 'default runs'];
    if (this.stopped || before?.scenario !== state.scenario || !same(asked(before), asked(state))) {
      this.findings?.stop();
      this.findings = new Findings(state, summary, this.refresh);
      if (this.stopped) this.figures = {};
      if (this.isWaiting && before?.scenario !== state.scenario) this.stopFigures();
    }
    this.started = performance.now();
    this.stopped = false;
  }

  private get elements(): EdgeGamesFigure[] {
    return [...this.querySelectorAll('edge-games-figure')];
  }

  /** On a network the figures take work of their own, so they leave the workers to the verdict until it is there. */
  private get isWaiting(): boolean {
    return Boolean(this.findings?.isPending && this.findings.summary.isNetwork);
  }

  private stopFigures(): void {
    this.elements.filter((element) => element.state === 'running').forEach((element) => element.stop());
  }

  private stop(): void {
    this.findings?.stop();
    this.stopFigures();
    this.stopped = true;
    this.refresh();
  }

  /** A dropped file is a scenario, a payoff table or a network, by how it starts. */
  private open(file: File, isScenario = false): void {
    const route = async (): Promise<void> => {
      const start = (await file.slice(0, 300).text()).replace(/[\0\ufffd"]/g, '').trim();
      if (isScenario || (start.startsWith('{') && !(await isJsonNetwork(file)))) {
        this.change('scenario', await this.readScenario(file));
        // It is no longer the paper's model, and any control may matter.
        return this.state.way === 'paper' ? this.change('way', undefined) : undefined;
      }
      if (/^s1?\s*[,;\t](.*[,;\t])?\s*a\s*[,;\t]\s*b\b/im.test(start))
        return openTable(this.form, 'scenario.game', this.findings?.summary, file);
      return this.importer.open(file);
    };
    route().catch((error: Error) => this.tell(`Could not open ${file.name}. ${error.message}`));
  }

  private async readScenario(file: File): Promise<Scenario> {
    const found = await parseFile(new Uint8Array(await file.slice(0, 50_000_001).arrayBuffer()), 'file');
    const scenario = (isObject(found) && 'scenario' in found ? found.scenario : found) as Scenario;
    if (isObject(scenario?.population)) seal(scenario.population);
    await call('scenario', { scenario: scenarioJson(scenario) });
    return scenario;
  }

  private saveScenario(): void {
    // Each list of plain values stays on one line.
    const text = JSON.stringify({ version: 1, ...this.state.scenario }, null, 2).replace(
      /\[\n([^[\]{}]*?)\n\s*\]/g,
      (_, items: string) => `[${items.trim().replace(/,\n\s*/g, ', ')}]`,
    );
    save(new Blob([text, '\n'], { type: 'application/json' }), 'scenario.json');
  }

  /** A figure whose settings did not change keeps its object, and so its work. */
  protected override willUpdate(): void {
    if (!this.valid || !this.findings || this.stopped || this.isWaiting) return;
    const next = figures(this.valid, this.findings);
    for (const [panel, figure] of Object.entries(next) as [Panel, Figure | undefined][]) {
      const old = this.figures[panel];
      if (old && old.scenario === figure?.scenario && same({ ...old, scenario: 0 }, { ...figure, scenario: 0 }))
        next[panel] = old;
    }
    this.figures = next;
  }

  /** How far all the work has come. Each job counts the same. */
  private get fraction(): number {
    const parts: number[] = [];
    for (const element of this.elements) {
      const run = showings.get(element);
      const isLive = element.state !== 'error' && element.state !== 'stopped';
      if (run && isLive) parts.push(...run.draft.tasks.map(() => run.fraction));
    }
    parts.push(...(this.findings?.fractions.values() ?? []));
    return parts.reduce((sum, part) => sum + part, 0) / Math.max(parts.length, 1);
  }

  private get activity(): 'running' | 'stopped' | 'done' {
    if (this.stopped) return 'stopped';
    const isDrawing = this.elements.some((element) => element.state === 'running');
    return !this.findings || this.findings.running || isDrawing ? 'running' : 'done';
  }

  private progress(): TemplateResult {
    const { activity, fraction } = this;
    const words = { running: timeLeft(this.started, fraction), stopped: 'Stopped', done: 'Done' };
    const canAct = activity === 'running' || (activity === 'stopped' && !this.problem);
    const act = (): void => (activity === 'running' ? this.stop() : this.adopt(this.state, ''));
    return html`<div class="progress" data-state=${activity}>
      <progress aria-label="All simulations" value=${activity === 'done' ? 1 : fraction}></progress>
      <span>${words[activity]}</span>
      <button ?disabled=${!canAct} @click=${act}>${this.stopped ? 'Run again' : 'Stop'}</button>
    </div>`;
  }

  private answer(): TemplateResult {
    const { findings } = this;
    if (!findings) return html`<h1>Will cooperation win?</h1>`;
    const { state, summary } = findings;
    return html`<div class="question">
        ${this.importer.heading(this.valid ?? state)}
        <p>${question(state.scenario, summary, !hasVerdict(state))}</p>
      </div>
      ${hasVerdict(state) ? [verdict(findings, this.form), numbers(findings)] : longRunAnswer(findings, this.form)}`;
  }

  private findingsCard(): TemplateResult {
    const { findings, problem } = this;
    const kept = findings ? ' The last valid scenario is shown.' : '';
    const refusal = problem && `${problem.field}: ${problem.message}${kept}`;
    return html`<section class="findings card" aria-label="Findings">
      ${alert(this.notice)} ${refusal ? html`<p class="problem">${refusal}</p>` : nothing} ${this.answer()}
      ${this.share.recipeButtons('the answer', findings?.hasAnswer ? ofAnswer(findings) : undefined)}
      <div class="actions">
        ${this.progress()}
        <button @click=${() => this.share.link(this.state)}>Copy link</button>
        <button ?disabled=${!findings || findings.isPending} @click=${() => this.share.embed(this.figures)}>
          Copy embed code
        </button>
        <button @click=${() => this.saveScenario()}>Save scenario</button>
        ${filePicker('Open scenario…', (file) => this.open(file, true))}
      </div>
    </section>`;
  }

  private controlsCard(): TemplateResult {
    const { findings } = this;
    // While the state is invalid, the last findings may be those of another kind of population.
    const isCurrent = findings?.state.scenario.population.kind === this.state.scenario.population.kind;
    return this.controls.render(this.state, isCurrent ? findings?.summary : undefined);
  }

  private card(panel: Panel, isLead: boolean): TemplateResult {
    const [figure, findings] = [this.figures[panel]!, this.findings!];
    const element = this.querySelector(`#${panel} edge-games-figure`);
    const run = element && showings.get(element);
    const isEager = isLead || ['abundance', 'fixation', 'drift', 'sigma'].includes(panel);
    return html`<div class="card" id=${panel}>
      <edge-games-figure .scenario=${figure} loading=${isEager ? 'eager' : 'lazy'}></edge-games-figure>
      ${panelControls(panel, this.form, figure, findings.summary)}
      ${this.share.recipeButtons(`“${PANELS[panel]}”`, run ? ofFigure(findings, run) : undefined)}
    </div>`;
  }

  /** The figure beside the answer, or else all the others. */
  private plots(isLead: boolean): TemplateResult {
    const lead = leadOf(this.figures, this.valid ?? this.state);
    const panels = (Object.keys(this.figures) as Panel[]).filter(
      (panel) => this.figures[panel] && (panel === lead) === isLead,
    );
    return html`<section
      class="plots ${isLead ? 'lead' : ''} ${this.figures.evolution ? 'long-runs' : ''}"
      aria-label=${isLead ? 'The first figure' : 'More figures'}
      aria-busy=${this.isWaiting}
    >
      ${repeat(
        panels,
        (panel) => panel,
        (panel) => this.card(panel, isLead),
      )}
    </section>`;
  }

  protected override render(): TemplateResult {
    const { form, state } = this;
    form.begin(state, this.problem);
    return html`<main>
      ${waysIn(form, state)} ${examples(form, state, (file) => this.open(file))} ${this.findingsCard()}
      ${this.plots(true)} ${this.controlsCard()} ${this.plots(false)} ${this.importer.render()} ${this.share.render()}
    </main>`;
  }

  protected override updated(): void {
    applyTheme();
    this.querySelector<HTMLDialogElement>('dialog:not([open])')?.showModal();
  }
}

customElements.define('edge-games-explorer', Explorer);
