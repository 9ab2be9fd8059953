// <edge-games-figure>: the one implementation of every figure, in lab sites and in our own pages.
import { html, LitElement, nothing, unsafeCSS, type PropertyValues, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { isHere } from '../engine/here.js';
import { asError } from '../engine/json.js';
import { symbols, timeLeft } from '../format.js';
import { FRAME_MS, pause, SETTLE_MS } from '../timing.js';
import type { DataTable, EdgeGamesFigure, FigureEvents } from '../types.js';
import { dataTable, type Order } from './data-table.js';
import { exported, formats, save, type Format } from './exports.js';
import { swatches } from './palette.js';
import { isPrinting, watchPrinting } from './printing.js';
import { Run } from './run.js';
import { sliders } from './sliders.js';
import { resolve } from './source.js';
import { Surface } from './surface.js';

const SOURCES = ['scenario', 'src', 'preset', 'view', 'seed', 'runs', 'precision', 'estimator', 'joint'];

/** The present showing of each element, for our own pages. */
export const showings = new WeakMap<Element, Run>();

/** A slide deck takes these keys unless a form control has the focus, and it cannot see ours in the shadow root. */
function keepFromSlides(event: KeyboardEvent): void {
  const movesSlides = /^(Arrow\w+|Page\w+|Home|End| |Enter)$/.test(event.key);
  const isControl =
    (event.target as Element).matches('input, select') ||
    ([' ', 'Enter'].includes(event.key) && (event.target as Element).matches('button'));
  if (movesSlides && (isControl || event.defaultPrevented)) event.stopPropagation();
}

class FigureElement extends LitElement {
  static override styles = unsafeCSS(FIGURE_STYLES);
  static override properties = {
    ...Object.fromEntries([...SOURCES, 'loading'].map((name) => [name, { attribute: name !== 'scenario' }])),
    controls: { type: Boolean },
    theme: { reflect: true },
  };

  scenario: EdgeGamesFigure['scenario'] = null;
  src: string | null = null;
  preset: string | null = null;
  view: EdgeGamesFigure['view'] = null;
  controls = false;
  seed: EdgeGamesFigure['seed'] = null;
  runs: EdgeGamesFigure['runs'] = null;
  precision: EdgeGamesFigure['precision'] = null;
  estimator: EdgeGamesFigure['estimator'] = null;
  joint: EdgeGamesFigure['joint'] = null;
  theme: EdgeGamesFigure['theme'] = null;
  loading: EdgeGamesFigure['loading'] = null;

  #state: EdgeGamesFigure['state'] = 'loading';
  #surface?: Surface;
  #error?: Error;
  #work?: AbortController;
  /** Aborted when the element leaves the page. */
  #watching?: AbortController;
  #seen = false;
  /** The values of the sliders that the reader has moved, and the start that they have chosen. */
  #moved: Record<string, unknown> = {};
  #draftingSince = -Infinity;
  #outdated = false;
  #started = 0;
  #redrawing = false;
  #showData = false;
  #order?: Order;

  get state(): EdgeGamesFigure['state'] {
    return this.#state;
  }

  get data(): DataTable | null {
    return showings.get(this)?.table ?? null;
  }

  stop(): void {
    this.#work?.abort();
    if (this.#state === 'running' || this.#state === 'loading') this.#enter('stopped');
  }

  restart(): void {
    this.#enter('loading');
    if (!this.isConnected || this.#isAsleep) return;
    this.#outdated = true;
    if (performance.now() - this.#draftingSince > SETTLE_MS) void this.#load();
  }

  export(format: Format): Promise<Blob> {
    return exported(showings.get(this), format);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    const { signal } = (this.#watching = new AbortController());
    const size = new ResizeObserver(() => this.#redraw());
    const content = new MutationObserver(() => this.restart());
    const sight = new IntersectionObserver((entries) => {
      if (this.#seen || !entries.some((entry) => entry.isIntersecting)) return;
      this.#seen = true;
      if (this.loading === 'lazy') this.restart();
    });
    const wake = (): void => {
      this.#seen = true;
      void this.#load();
    };
    watchPrinting({ isAsleep: () => this.#isAsleep, wake, repaint: () => this.#repaint() }, signal);
    size.observe(this);
    content.observe(this, { childList: true, characterData: true, subtree: true });
    sight.observe(this);
    // Zooming, and moving to another screen, change the density of pixels.
    addEventListener('resize', () => this.#redraw(), { signal });
    signal.addEventListener('abort', () => [size, content, sight].forEach((observer) => observer.disconnect()));
    if (this.hasUpdated) this.restart();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#watching?.abort();
    this.stop();
    this.#draftingSince = -Infinity;
    this.#show(undefined);
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!this.hasUpdated || SOURCES.some((name) => changed.has(name))) {
      this.#moved = {};
      this.restart();
    } else if (changed.has('loading') && !this.#work) {
      this.restart();
    }
  }

  get #isAsleep(): boolean {
    return this.loading === 'lazy' && !this.#seen;
  }

  #enter(state: EdgeGamesFigure['state']): void {
    this.dataset.state = this.#state = state;
    this.requestUpdate();
  }

  /** `error` does not bubble, or it would reach the page's own error handlers. */
  #fire<K extends keyof FigureEvents>(type: K, detail: FigureEvents[K]['detail']): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: type !== 'error', composed: true }));
  }

  /** Replaces the whole showing at once, so that old dots never meet new curves. */
  #show(run: Run | undefined): void {
    this.#surface?.dispose();
    showings.get(this)?.chart.free();
    if (run) showings.set(this, run);
    else showings.delete(this);
    this.#surface =
      run && !run.draft.table
        ? new Surface(
            run,
            () => this.requestUpdate(),
            (shares) => this.#move('start', { shares }),
          )
        : undefined;
    this.#error = undefined;
    this.requestUpdate();
  }

  #redraw(): void {
    if (this.#redrawing) return;
    this.#redrawing = true;
    requestAnimationFrame(() => {
      this.#redrawing = false;
      void this.#repaint();
    });
  }

  #repaint(): Promise<unknown> {
    if (this.#surface) this.#surface.stale = true;
    this.requestUpdate();
    return this.updateComplete;
  }

  async #draft(signal: AbortSignal): Promise<Run> {
    const since = (this.#draftingSince = performance.now());
    try {
      // Changes made together are loaded together.
      await Promise.resolve();
      this.#outdated = false;
      const figure = await resolve(this, signal);
      const moved = Object.keys(this.#moved).length > 0 ? { set: { ...figure.set, ...this.#moved } } : {};
      return await Run.draft({ ...figure, ...moved }, signal);
    } finally {
      if (this.#draftingSince === since) this.#draftingSince = -Infinity;
    }
  }

  async #load(): Promise<void> {
    this.#work?.abort();
    const work = (this.#work = new AbortController());
    const { signal } = work;
    try {
      const [run, wasShown] = [await this.#draft(signal), showings.has(this)];
      if (signal.aborted) return run.chart.free();
      this.#show(run);
      if (this.#outdated) return void this.#load();
      this.#started = performance.now();
      this.#enter('running');
      await this.updateComplete;
      signal.throwIfAborted();
      this.#fire('plot', null);
      // Starting the workers is a task of its own, after the page has laid out and shown the plot.
      if (run.draft.tasks.length > 0 && !isHere()) await pause(wasShown ? SETTLE_MS : FRAME_MS);
      await run.simulate(signal, () => {
        this.#redraw();
        this.#fire('progress', { fraction: run.fraction });
      });
      signal.throwIfAborted();
      if (this.#surface) this.#surface.stale = true;
      this.#enter('done');
      await this.updateComplete;
      if (!signal.aborted) this.#fire('done', run.table);
    } catch (thrown) {
      if (signal.aborted) return;
      if (this.#outdated) return void this.#load();
      work.abort();
      // After a slider, the last good plot stays, and with it the slider.
      if (this.#state === 'loading' && Object.keys(this.#moved).length === 0) this.#show(undefined);
      this.#error = asError(thrown);
      this.#enter('error');
      this.#fire('error', this.#error);
    }
  }

  #move(parameter: string, value: unknown): void {
    this.#moved = { ...this.#moved, [parameter]: value };
    this.restart();
  }

  #toolbar(run: Run): TemplateResult {
    const name = (this.preset ?? run.figure.view ?? 'figure').replace(/[^\w-]/g, '');
    const download = (format: Format) => async () => save(await this.export(format), `edgegames-${name}.${format}`);
    const busy = this.#state === 'running' && run.draft.tasks.length > 0;
    return html`<div class="row tools">
      ${busy ? html`<progress aria-label="Simulation" value=${run.fraction}></progress><span class="status">${timeLeft(this.#started, run.fraction)}</span>` : nothing}
      ${this.#state === 'stopped' ? html`<span class="status">Stopped</span>` : nothing}
      ${busy || this.#state === 'stopped' ? html`<button @click=${() => (busy ? this.stop() : this.restart())}>${busy ? 'Stop' : 'Run again'}</button>` : nothing}
      <span class="exports">
        ${this.#surface ? html`<button aria-expanded=${this.#showData} @click=${() => this.#toggleData()}>Data table</button>` : nothing}
        ${formats(run).map((format) => html`<button aria-label="Download ${format.toUpperCase()}" @click=${download(format)}>${format.toUpperCase()}</button>`)}
      </span>
    </div>`;
  }

  #toggleData(): void {
    this.#showData = !this.#showData;
    this.requestUpdate();
  }

  protected override render(): TemplateResult {
    const run = showings.get(this);
    // While a figure runs, its table is renewed once a second.
    const beat = this.#state === 'running' || run?.isLive ? Math.floor(performance.now() / 1000) : 0;
    const sort = (order: Order): void => {
      this.#order = order;
      this.requestUpdate();
    };
    const table = (shown: Run) =>
      guard([shown, beat, this.#order], () =>
        dataTable(shown.table, `Data of ${shown.draft.title}`, this.#order, sort),
      );
    const body = (shown: Run) =>
      html`<figcaption>${symbols(shown.draft.title)}</figcaption>
        ${this.#surface?.render() ?? table(shown)}
        ${this.controls ? sliders(shown.draft.sliders, this.#moved, (parameter, value) => this.#move(parameter, value)) : nothing}
        <p class="caption">${symbols(shown.draft.caption)}</p>
        ${shown.chart.notes().map((note) => html`<p class="note">${symbols(note)}</p>`)}
        ${isPrinting() && this.#state !== 'done' ? html`<p class="note">Printed before its simulation had finished.</p>` : nothing}
        ${this.#toolbar(shown)} ${this.#showData && this.#surface ? table(shown) : nothing}`;
    return html`<figure aria-busy=${this.#state === 'loading'} @keydown=${keepFromSlides}>
      ${run ? body(run) : this.#error ? nothing : html`<p class="waiting">${this.#state === 'stopped' ? 'Stopped' : isPrinting() ? 'This figure was not ready. Print again in a moment.' : 'Loading the figure…'}</p>`}
      ${this.#error ? html`<p class="error" role="alert">${symbols(this.#error.message)}</p>` : nothing}
      <span class="swatches" @transitionend=${() => this.#redraw()}>${swatches}</span>
    </figure>`;
  }

  protected override updated(): void {
    this.#surface?.paint(this.renderRoot);
  }
}

if (!customElements.get('edge-games-figure')) customElements.define('edge-games-figure', FigureElement);
