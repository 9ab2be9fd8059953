// Play, pause and step for the network view.
import { html, nothing, type TemplateResult } from 'lit';
import { asError } from '../engine/json.js';
import { share, symbols } from '../format.js';
import type { Run } from './run.js';

/** Time steps a second. */
const SPEEDS = [0.25, 1, 4, 16, 64];

export class Player {
  private frame = 0;
  private speed = 4;
  /** The time, N, 1 if nothing can change any more, 1 if all nodes update at once, and the shares. */
  private now: Float64Array;
  /** Why the run could not go on. */
  private failure?: string;

  constructor(
    private readonly run: Run,
    private readonly redraw: () => void,
  ) {
    this.now = run.chart.advance(0);
  }

  private get absorbed(): boolean {
    return this.now[2] === 1;
  }

  private show(now: Float64Array): void {
    this.now = now;
    this.failure = undefined;
    if (this.absorbed) this.pause();
    this.redraw();
  }

  private advance(updates: number): void {
    try {
      this.show(this.run.chart.advance(updates));
    } catch (thrown) {
      this.failure = asError(thrown).message;
      this.pause();
      this.redraw();
    }
  }

  /** The shares in words. Of A and B, the first tells all. */
  private get shares(): string {
    const { strategies } = this.run.draft.plot;
    const named = strategies.map((name, i) => `${name} ${share(this.now[4 + i]!)}`);
    return strategies.join() === 'A,B' ? `p_A = ${share(this.now[4]!)}` : named.join(', ');
  }

  flip(node: number): void {
    this.show(this.run.chart.flip(node));
  }

  /** Gives the strategy of one node to those along a stroke. */
  paint(like: number, from: [number, number], to: [number, number]): void {
    this.show(this.run.chart.paint(like, ...from, ...to));
  }

  pause(): void {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
  }

  private toggle(): void {
    let [last, owed] = [performance.now(), 0];
    // With reduced motion the process is the same, and its picture changes once a second.
    const interval = matchMedia('(prefers-reduced-motion: reduce)').matches ? 1000 : 0;
    const tick = (): void => {
      this.frame = requestAnimationFrame(tick);
      const elapsed = performance.now() - last;
      if (elapsed < interval) return;
      last += elapsed;
      owed += (Math.min(elapsed, interval + 100) / 1000) * this.speed * this.now[1]!;
      this.advance(Math.floor(owed));
      owed %= 1;
    };
    if (this.frame) this.pause();
    else this.frame = requestAnimationFrame(tick);
    this.redraw();
  }

  render(): TemplateResult {
    const [time, size] = [...this.now] as [number, number];
    const step = (updates: number) => (): void => {
      this.pause();
      this.advance(updates);
    };
    return html`<div class="row">
        <button class="play" ?disabled=${this.absorbed} @click=${() => this.toggle()}>
          ${this.frame ? 'Pause' : 'Play'}
        </button>
        <button ?disabled=${this.absorbed || this.now[3] === 1} @click=${step(1)} title="One update">Step</button>
        <button ?disabled=${this.absorbed} @click=${step(size)} title="One time step">Step × N</button>
        <button @click=${() => this.show(this.run.chart.scatter())}>Shuffle</button>
        <select
          aria-label="Time steps a second"
          @change=${(event: Event) => (this.speed = Number((event.target as HTMLSelectElement).value))}
        >
          ${SPEEDS.map((speed) => html`<option value=${speed} ?selected=${speed === this.speed}>${speed} / s</option>`)}
        </select>
        <span class="status now"
          >t = ${time.toFixed(2)}, ${symbols(this.shares)}${this.absorbed ? ', absorbed' : ''}</span
        >
      </div>
      <canvas class="trace" role="img" aria-label="The shares against time. Now: ${this.shares}."></canvas>
      ${this.failure ? html`<p class="error" role="alert">${symbols(this.failure)}</p>` : nothing}`;
  }
}
