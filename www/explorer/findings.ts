// The verdict, and the numbers for the scenario itself by every method that applies.
import { html, type TemplateResult } from 'lit';
import { runJob, type Results } from '../engine/job.js';
import { scenarioJson } from '../engine/json.js';
import { count, estimate, number, symbols } from '../format.js';
import { pause, SETTLE_MS } from '../timing.js';
import type { Effort, Estimate, Probabilities, Theory } from '../types.js';
import { effort, type State, type Summary } from './state.js';

type Analysis = 'measure' | 'exact' | 'fixation';

/** Zero unless the estimate is three errors clear of it. */
const sign = (found?: Estimate): number => (found && Math.abs(found.mean) > 3 * found.se ? Math.sign(found.mean) : 0);
const winner = (side: number): string => (side > 0 ? 'cooperation' : 'defection');

function cell(value?: number | Estimate): TemplateResult {
  if (value === undefined) return html`<td>…</td>`;
  return html`<td>${typeof value === 'number' ? number(value, 5) : estimate(value).replace('± ', '±\u00a0')}</td>`;
}

function row(name: string, values?: Probabilities<number | Estimate>): TemplateResult {
  return html`<tr>
    <th scope="row">${name}</th>
    ${[values?.rhoA, values?.rhoB, values?.difference].map(cell)}
  </tr>`;
}

export class Findings {
  readonly results: Partial<Results> = {};
  /** How far each job has come. */
  readonly fractions = new Map<Analysis, number>();
  private readonly failures: string[] = [];
  private readonly work = new AbortController();
  /** The scenario has no closed form, and its measurement is not complete. */
  measuring: boolean;
  running = true;

  constructor(
    readonly state: State,
    readonly summary: Summary,
    private readonly onChange: () => void,
  ) {
    this.measuring = this.isMeasured;
    void this.run();
  }

  private get isMeasured(): boolean {
    const { theory, isGiven } = this.summary;
    return !theory || (isGiven && theory.method !== 'ring');
  }

  stop(): void {
    this.work.abort();
    this.running = false;
  }

  private async job(analysis: Analysis, options: Effort): Promise<void> {
    const { signal } = this.work;
    const record = (result: Results[Analysis]): void => {
      Object.assign(this.results, { [analysis]: result });
      this.onChange();
    };
    const onProgress = ({ fraction }: { fraction: number }): void => void this.fractions.set(analysis, fraction);
    this.fractions.set(analysis, 0);
    try {
      record(
        await runJob(
          { analysis, scenario: scenarioJson(this.state.scenario), options },
          { signal, onProgress, onInterim: record },
        ),
      );
    } catch (error) {
      if (!signal.aborted) this.failures.push((error as Error).message);
    }
    this.fractions.set(analysis, 1);
  }

  private async run(): Promise<void> {
    const { seed, runs } = this.state;
    // The verdict comes first. The figures wait for it, and then reuse its tallies.
    if (this.measuring) await this.job('measure', { seed, runs: runs && Math.max(runs, 100) });
    if (this.work.signal.aborted) return;
    this.measuring = false;
    this.onChange();
    await pause(SETTLE_MS);
    await Promise.all([
      this.summary.isSolvable ? this.job('exact', {}) : undefined,
      this.summary.notSimulated ? undefined : this.job('fixation', effort(this.state)),
    ]);
    this.running = false;
    this.onChange();
  }

  private get verdict(): string {
    if (!this.isMeasured) return this.summary.theory!.verdict;
    return (
      this.results.measure?.verdict ?? (this.running ? 'Measuring this network…' : 'This network is not measured yet')
    );
  }

  /** ρ_A − ρ_B to first order in ω, on which the verdict rests. */
  private get firstOrder(): Estimate | undefined {
    return this.isMeasured ? this.results.measure?.difference : { mean: this.summary.theory!.difference, se: 0 };
  }

  /** ρ_A − ρ_B of the real process, at this very N and ω, if it is known well enough. */
  private get real(): Estimate | undefined {
    const { exact, fixation } = this.results;
    if (exact) return { mean: exact.difference, se: 1e-11 * exact.rhoA };
    return fixation?.reliable ? fixation.difference : undefined;
  }

  /** Said when the real process clearly goes against the verdict. */
  private get dissent(): string[] {
    const side = sign(this.real);
    if (side * sign(this.firstOrder) >= 0) return [];
    const holdsAtThisSize = this.isMeasured || this.summary.theory?.method === 'ring';
    const reason = holdsAtThisSize ? 'weak selection' : 'weak selection in a very large population';
    const source = this.results.exact ? 'exact chain' : 'simulation';
    const finding = `The ${source} finds that ${winner(side)} is favoured in this very scenario.`;
    return [`${finding} Trust that: the verdict is for ${reason}.`];
  }

  /** What the verdict means at the scenario's own B/C. */
  private get here(): string {
    const { ratio } = this.summary;
    if (ratio === null) return '';
    const side = sign(this.firstOrder);
    const outcome = side ? `, so ${winner(side)} is favoured` : '';
    return `Here B/C = ${number(ratio)}${outcome}. `;
  }

  private get basis(): string {
    if (!this.isMeasured) {
      const method = this.summary.theory!.method === 'ring' ? "the ring's closed form" : 'the pair approximation';
      return `Weak selection, by ${method}.`;
    }
    const { measure } = this.results;
    const soFar = this.measuring ? ' so far' : '';
    const source = measure ? `: ${count(measure.runs)} neutral runs${soFar}, ± one standard error` : '';
    const { obstacle, degrees, isGiven } = this.summary;
    if (obstacle && degrees) {
      const graphs = isGiven ? 'this network' : 'random graphs of this size';
      return `No closed form applies, because ${obstacle}. The answer for weak selection is measured on ${graphs}${source}.`;
    }
    return `No closed form applies to this network, so the answer for weak selection is measured on it${source}.`;
  }

  /** The theory, where the verdict rests on it. */
  private get closedForm(): Theory | null {
    return this.isMeasured ? null : this.summary.theory;
  }

  private get warnings(): string[] {
    const { notSimulated, notes } = this.summary;
    const { fixation, measure } = this.results;
    const finals = this.running ? [] : [...this.dissent, ...(measure?.warnings ?? []), ...(fixation?.warnings ?? [])];
    const warnings = new Set([...notes, ...(this.closedForm?.warnings ?? []), ...finals, ...this.failures]);
    if (notSimulated) warnings.add(`Not simulated: ${notSimulated.message}`);
    return [...warnings];
  }

  private measuredRow(): TemplateResult {
    const { measure } = this.results;
    return html`<tr>
      <th scope="row">First order, measured</th>
      <td></td>
      <td></td>
      <td>${measure ? estimate(measure.difference) : '…'}</td>
    </tr>`;
  }

  /** A row for each method that applies. */
  private rows(): TemplateResult[] {
    const { closedForm, summary } = this;
    const { fixation, exact } = this.results;
    const rows = [closedForm ? row('First order in ω', closedForm) : this.measuredRow()];
    if (closedForm?.diffusion) {
      rows.push(row(closedForm.method === 'ring' ? "Ring's chain" : 'Diffusion', closedForm.diffusion));
    }
    if (summary.isSolvable) rows.push(row('Exact chain', exact));
    if (!summary.notSimulated)
      rows.push(row(fixation ? `${count(fixation.runs)} runs, ± s.e.` : 'Simulation', fixation));
    return rows;
  }

  render(): TemplateResult {
    return html`<div class="verdict">
        <h1 aria-live=${this.measuring ? 'off' : 'polite'}>
          ${symbols(this.verdict.replace(/ ([<>±]) /g, '\u00a0$1\u00a0'))}
        </h1>
        <p>${symbols(this.here + this.basis)}</p>
        ${this.warnings.map((warning) => html`<p class="hint warning">${symbols(warning)}</p>`)}
      </div>
      <div class="scroll" tabindex="0" role="group" aria-label="Fixation probabilities of this scenario">
        <table class="numbers">
          <tr>
            <th scope="col">This scenario</th>
            ${['ρ_A', 'ρ_B', 'ρ_A − ρ_B'].map((name) => html`<th scope="col">${symbols(name)}</th>`)}
          </tr>
          ${this.rows()}
        </table>
      </div>`;
  }
}
