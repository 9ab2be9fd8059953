// The jobs for the scenario itself: first the one that gives the verdict, and then every other method that applies.
import { runJob, type Envelope, type Results } from '../engine/job.js';
import { scenarioJson } from '../engine/json.js';
import { pause, SETTLE_MS } from '../timing.js';
import type { Effort, Estimate, Theory } from '../types.js';
import { hasVerdict, longRunFigure } from './long-runs.js';
import { effort, type State, type Summary } from './state.js';

type Analysis = 'solve' | 'measure' | 'exact' | 'fixation' | 'evolve';

function basisFor({ theory, isGiven, isExact }: Summary): Findings['basis'] {
  if (theory && (!isGiven || theory.method === 'ring')) return 'theory';
  return isExact ? 'solve' : 'measure';
}

export class Findings {
  readonly results: Partial<Results> = {};
  readonly envelopes: Partial<Record<Analysis, Envelope>> = {};
  /** How far each job has come. */
  readonly fractions = new Map<Analysis, number>();
  readonly failures: string[] = [];
  private readonly work = new AbortController();
  /** What the verdict rests on. */
  basis: 'theory' | 'solve' | 'measure';
  /** The verdict's job is not complete. */
  isPending: boolean;
  running = true;

  constructor(
    readonly state: State,
    readonly summary: Summary,
    private readonly onChange: () => void,
  ) {
    this.basis = basisFor(summary);
    this.isPending = hasVerdict(state) && this.basis !== 'theory';
    void (hasVerdict(state) ? this.run() : this.runLong());
  }

  /** The theory, where the verdict rests on it. */
  get closedForm(): Theory | null {
    return this.basis === 'theory' ? this.summary.theory : null;
  }

  get hasAnswer(): boolean {
    return hasVerdict(this.state) ? this.firstOrder !== undefined : this.results.evolve !== undefined;
  }

  /** ρ_A − ρ_B to first order in ω. */
  get firstOrder(): Estimate | undefined {
    const exact = this.closedForm ?? this.results.solve;
    return exact ? { mean: exact.difference, se: 0 } : this.results.measure?.difference;
  }

  /** Why the verdict's numbers cannot be trusted, if they cannot. */
  get doubt(): 'not reliable' | 'not converged' | undefined {
    if (this.results.solve?.converged === false) return 'not converged';
    return this.results.measure?.reliable === false ? 'not reliable' : undefined;
  }

  /** The network's own critical ratio, once it is known to be positive. */
  get criticalRatio(): number | undefined {
    const ratio = this.results.solve?.criticalRatio ?? this.results.measure?.criticalRatio?.mean;
    return !this.isPending && ratio && ratio > 0 ? ratio : undefined;
  }

  stop(): void {
    this.work.abort();
    this.running = false;
  }

  private async job(analysis: Analysis, options: Effort): Promise<void> {
    const { signal } = this.work;
    const record = (envelope: Envelope): void => {
      this.envelopes[analysis] = envelope;
      Object.assign(this.results, { [analysis]: envelope.result });
      this.onChange();
    };
    const onProgress = ({ fraction }: { fraction: number }): void => {
      this.fractions.set(analysis, fraction);
      // A solve has no results on the way, which would show its progress.
      if (analysis === 'solve') this.onChange();
    };
    this.fractions.set(analysis, 0);
    try {
      const { workBudget } = this.summary;
      const job = {
        analysis,
        scenario: scenarioJson(this.state.scenario),
        options,
        workBudget,
        urgent: this.isPending,
      };
      record(await runJob(job, { signal, onProgress, onInterim: record }));
    } catch (error) {
      if (!signal.aborted) this.failures.push((error as Error).message);
    }
    this.fractions.set(analysis, 1);
  }

  /** The figures wait for this, and then reuse its tallies. */
  private async findVerdict(): Promise<void> {
    const { seed, runs } = this.state;
    if (this.basis === 'solve') await this.job('solve', {});
    // A solve can fail for want of memory.
    if (this.basis === 'solve' && !this.results.solve && !this.work.signal.aborted) this.basis = 'measure';
    if (this.basis === 'measure') await this.job('measure', { seed, runs: runs && Math.max(runs, 100) });
  }

  private get fixationEffort(): Effort {
    const asked = effort(this.state);
    const isDefault = asked.runs === undefined && asked.precision === undefined;
    return isDefault && this.summary.isNetwork ? { ...asked, runs: this.summary.affordableRuns } : asked;
  }

  private async runLong(): Promise<void> {
    const { seed, steps, discard, runs } = longRunFigure(this.state, this.summary, 'evolution');
    await this.job('evolve', { seed, steps, discard, runs });
    this.running = false;
    this.onChange();
  }

  private async run(): Promise<void> {
    if (this.isPending) await this.findVerdict();
    if (this.work.signal.aborted) return;
    this.isPending = false;
    this.onChange();
    await pause(SETTLE_MS);
    await Promise.all([
      this.summary.isSolvable ? this.job('exact', {}) : undefined,
      this.summary.notSimulated ? undefined : this.job('fixation', this.fixationEffort),
    ]);
    this.running = false;
    this.onChange();
  }
}
