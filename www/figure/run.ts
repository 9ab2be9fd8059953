// One showing of a figure: its draft, and the simulations that fill it in.
import { Figure as Chart } from '#wasm';
import { isHere } from '../engine/here.js';
import type { Envelope } from '../engine/job.js';
import { scenarioJson, toJson } from '../engine/json.js';
import { call } from '../engine/pool.js';
import { runTasks, type Task } from '../engine/tasks.js';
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
  tasks: Task[];
  plot: {
    is_picture: boolean;
    diagram: 'Triangle' | 'Invasion' | null;
    strategies: string[];
    z: unknown;
    x: { label: string };
    y: { label: string };
    legend: [unknown, string][];
  };
}

let rehearsal: Promise<void> | undefined;

export class Run {
  readonly draft: Draft;
  readonly chart: Chart;
  /** The share of the simulations that is done. */
  fraction = 0;

  private constructor(
    readonly figure: Figure,
    readonly scenario: string,
    draft: string,
  ) {
    this.draft = JSON.parse(draft) as Draft;
    this.chart = new Chart(draft);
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
    if (!run.draft.table && !isHere()) await (rehearsal ??= run.rehearse());
    return run;
  }

  /** A page's first drawing also compiles the code and loads the fonts. Done apart, that makes no long task. */
  private async rehearse(): Promise<void> {
    await pause(0);
    this.chart.draw(document.createElement('canvas'), 400, 1, new Uint32Array());
    await pause(0);
  }

  get isLive(): boolean {
    const { plot, tasks } = this.draft;
    return plot.is_picture && !plot.diagram && !plot.z && tasks.length === 0;
  }

  get table(): DataTable {
    return JSON.parse(this.chart.table()) as DataTable;
  }

  /** What the canvas shows, for those who cannot see it. */
  get description(): string {
    const { title, plot } = this.draft;
    const keys = plot.legend.length > 0 ? ` It shows: ${plot.legend.map(([, label]) => label).join('; ')}.` : '';
    const picture = plot.diagram ? `A diagram of ${plot.strategies.join(', ')}` : 'A drawing of the network';
    return `${title}. ${plot.is_picture ? picture : `A plot of ${plot.y.label} against ${plot.x.label}`}.${keys}`;
  }

  /** Runs all tasks side by side, and calls `onChange` whenever there is something new to draw. */
  simulate(signal: AbortSignal, onChange: () => void): Promise<void> {
    const record = (task: number, envelope: Envelope): void => {
      if (signal.aborted) return;
      this.chart.record(task, JSON.stringify(envelope));
      onChange();
    };
    const onProgress = (fraction: number): void => void (this.fraction = fraction);
    return runTasks(this.scenario, this.draft.tasks, { signal, record, hasInterims: true, onProgress });
  }
}
