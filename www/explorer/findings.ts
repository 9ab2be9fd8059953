// The verdict, and the numbers for the scenario itself by every method that applies.
import { html, nothing, type TemplateResult } from 'lit';
import { runJob, type Results } from '../engine/job.js';
import { scenarioJson } from '../engine/json.js';
import { count, estimate, number, symbols } from '../format.js';
import { pause, SETTLE_MS } from '../timing.js';
import type { Effort, Estimate, Probabilities } from '../types.js';
import { effort, type State, type Summary } from './state.js';

type Analysis = 'measure' | 'exact' | 'fixation';

/** Zero unless the estimate is three errors clear of it. */
const sign = (found?: Estimate): number => (found && Math.abs(found.mean) > 3 * found.se ? Math.sign(found.mean) : 0);
const winner = (side: number): string => (side > 0 ? 'cooperation' : 'defection');

export class Findings {
  readonly results: Partial<Results> = {};
  /** How far each job has come. */
  readonly fractions = new Map<Analysis, number>();
  private readonly failures: string[] = [];
  private readonly work = new AbortController();
  /** The network has no closed form, and its measurement is not complete. */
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
    return this.summary.isGiven && this.summary.theory?.method !== 'ring';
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

  /** Said when the real process, at this very N and ω, clearly goes against the verdict. */
  private get dissent(): string[] {
    const { exact, fixation } = this.results;
    const real = sign(
      exact ? { mean: exact.difference, se: 1e-11 * exact.rhoA } : fixation?.reliable ? fixation.difference : undefined,
    );
    if (real * sign(this.firstOrder) >= 0) return [];
    const reason =
      this.isMeasured || this.summary.theory?.method === 'ring'
        ? 'weak selection'
        : 'weak selection in a very large population';
    return [
      `The ${exact ? 'exact chain' : 'simulation'} finds that ${winner(real)} is favoured in this very scenario. Trust that: the verdict is for ${reason}.`,
    ];
  }

  private get basis(): string {
    const { theory, ratio } = this.summary;
    const [measured, side] = [this.results.measure, sign(this.firstOrder)];
    const here = ratio === null ? '' : `Here B/C = ${number(ratio)}${side ? `, so ${winner(side)} is favoured` : ''}. `;
    if (!this.isMeasured)
      return `${here}Weak selection, by ${theory!.method === 'ring' ? "the ring's closed form" : 'the pair approximation'}.`;
    const source = measured
      ? `: ${count(measured.runs)} neutral runs${this.measuring ? ' so far' : ''}, ± one standard error`
      : '';
    return `${here}No closed form applies to this network, so the answer for weak selection is measured on it${source}.`;
  }

  render(): TemplateResult {
    const { theory, notSimulated, notes } = this.summary;
    const { fixation, exact, measure } = this.results;
    const row = (name: string, values?: Partial<Probabilities<number | Estimate>> | null) => {
      const cell = (value?: number | Estimate) =>
        html`<td>
          ${value === undefined ? '…' : typeof value === 'number' ? number(value, 5) : estimate(value).replace('± ', '±\u00a0')}
        </td>`;
      return html`<tr>
        <th scope="row">${name}</th>
        ${[values?.rhoA, values?.rhoB, values?.difference].map(cell)}
      </tr>`;
    };
    const closed = this.isMeasured ? undefined : theory;
    const finals = this.running ? [] : [...this.dissent, ...(measure?.warnings ?? []), ...(fixation?.warnings ?? [])];
    const warnings = new Set([...notes, ...(closed?.warnings ?? []), ...finals, ...this.failures]);
    if (notSimulated) warnings.add(`Not simulated: ${notSimulated.message}`);
    return html`<div class="verdict">
        <h1 aria-live=${this.measuring ? 'off' : 'polite'}>
          ${symbols(this.verdict.replace(/ ([<>±]) /g, '\u00a0$1\u00a0'))}
        </h1>
        <p>${symbols(this.basis)}</p>
        ${[...warnings].map((warning) => html`<p class="hint warning">${symbols(warning)}</p>`)}
      </div>
      <div class="scroll" tabindex="0" role="group" aria-label="Fixation probabilities of this scenario">
        <table class="numbers">
          <tr>
            <th scope="col">This scenario</th>
            ${['ρ_A', 'ρ_B', 'ρ_A − ρ_B'].map((name) => html`<th scope="col">${symbols(name)}</th>`)}
          </tr>
          ${
            closed
              ? row('First order in ω', closed)
              : html`<tr>
                  <th scope="row">First order, measured</th>
                  <td></td>
                  <td></td>
                  <td>${measure ? estimate(measure.difference) : '…'}</td>
                </tr>`
          }
          ${closed?.diffusion ? row(closed.method === 'ring' ? "Ring's chain" : 'Diffusion', closed.diffusion) : nothing}
          ${this.summary.isSolvable ? row('Exact chain', exact) : nothing}
          ${notSimulated ? nothing : row(fixation ? `${count(fixation.runs)} runs, ± s.e.` : 'Simulation', fixation)}
        </table>
      </div>`;
  }
}
