// One showing of a figure: its draft, and the simulations that fill it in.
import { Figure as Chart } from '#wasm';
import { runJob, type Envelope, type Job } from '../engine/job.js';
import { scenarioJson, toJson } from '../engine/json.js';
import { call } from '../engine/pool.js';
import { pause } from '../timing.js';
import type { DataTable, Figure } from '../types.js';

export interface Slider {
  parameter: string;
  label: string;
  range: [number, number];
  step: number;
  value: number;
}

interface Draft {
  title: string;
  caption: string;
  sliders: Slider[];
  table: DataTable | null;
  tasks: Omit<Job, 'scenario'>[];
  plot: { is_picture: boolean; z: unknown; x: { label: string }; y: { label: string }; legend: [unknown, string][] };
}

let rehearsal: Promise<void> | undefined;

export class Run {
  readonly draft: Draft;
  readonly chart: Chart;
  private readonly fractions: number[];

  private constructor(
    readonly figure: Figure,
    readonly scenario: string,
    draft: string,
  ) {
    this.draft = JSON.parse(draft) as Draft;
    this.chart = new Chart(draft);
    this.fractions = this.draft.tasks.map(() => 0);
    if (this.isLive) this.chart.goLive(scenario);
  }

  /** Has a worker draw the theory. */
  static async draft(figure: Figure, signal?: AbortSignal): Promise<Run> {
    const scenario = scenarioJson(figure.scenario);
    const draft = await call(
      'draft',
      { scenario, figure: toJson({ ...figure, scenario: undefined }, 'figure') },
      signal,
    );
    const run = new Run(figure, scenario, draft);
    if (!run.draft.table) await (rehearsal ??= run.rehearse());
    return run;
  }

  /** A page's first drawing also compiles the code and loads the fonts. Done apart, that makes no long task. */
  private async rehearse(): Promise<void> {
    await pause(0);
    this.chart.draw(document.createElement('canvas'), 400, 1, new Uint32Array());
    await pause(0);
  }

  get isLive(): boolean {
    return this.draft.plot.is_picture && !this.draft.plot.z;
  }

  get fraction(): number {
    return this.fractions.reduce((sum, fraction) => sum + fraction, 0) / this.fractions.length;
  }

  get table(): DataTable {
    return JSON.parse(this.chart.table()) as DataTable;
  }

  /** What the canvas shows, for those who cannot see it. */
  get description(): string {
    const { title, plot } = this.draft;
    const keys = plot.legend.length > 0 ? ` It shows: ${plot.legend.map(([, label]) => label).join('; ')}.` : '';
    return `${title}. ${plot.is_picture ? 'A drawing of the network' : `A plot of ${plot.y.label} against ${plot.x.label}`}.${keys}`;
  }

  /** Runs all tasks side by side, and calls `onChange` whenever there is something new to draw. */
  async simulate(signal: AbortSignal, onChange: () => void): Promise<void> {
    const run = async (task: Draft['tasks'][number], i: number): Promise<void> => {
      const record = (envelope: Envelope): void => {
        if (signal.aborted) return;
        this.chart.record(i, JSON.stringify(envelope));
        onChange();
      };
      const onProgress = ({ fraction }: { fraction: number }): void => void (this.fractions[i] = fraction);
      const envelope = await runJob({ ...task, scenario: this.scenario }, { signal, onProgress, onInterim: record });
      this.fractions[i] = 1;
      record(envelope);
    };
    await Promise.all(this.draft.tasks.map(run));
  }
}
