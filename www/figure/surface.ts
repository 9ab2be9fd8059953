// The canvas of a figure, with values under the pointer and the keyboard's cursor.
import { html, nothing, type TemplateResult } from 'lit';
import { symbols } from '../format.js';
import { palette } from './palette.js';
import { Player } from './player.js';
import { isPrinting } from './printing.js';
import type { Run } from './run.js';

interface Probe {
  x: number;
  y: number;
  lines: string[];
  index: number;
}

const MOVES: Record<string, number> = {
  ArrowRight: 1,
  ArrowDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
};

/** In CSS pixels. A shorter move is part of a click. */
const LEAST_DRAG = 4;
/** A finger wavers more, and its direction has to be clear. */
const LEAST_SWIPE = 12;

/** In the canvas's own CSS pixels, which a scaled container, such as a slide, makes differ from the page's. */
function spotOf(event: MouseEvent): [number, number] {
  const canvas = event.currentTarget as HTMLCanvasElement;
  const { left, top, width, height } = canvas.getBoundingClientRect();
  const [x, y] = [(event.clientX - left) / width, (event.clientY - top) / height];
  return [(x * canvas.width) / devicePixelRatio, (y * canvas.height) / devicePixelRatio];
}

/** A finger that sets out up or down scrolls the page. The canvas's `touch-action` leaves us the other drags. */
function beginsStroke(event: PointerEvent, right: number, down: number): boolean {
  if (event.pointerType !== 'touch') return Math.hypot(right, down) > LEAST_DRAG;
  return Math.abs(right) > Math.max(LEAST_SWIPE, Math.abs(down));
}

export class Surface {
  /** A drag flips the node where it began, and paints with that node's new strategy. */
  private stroke?: { node: number; spot: [number, number]; hasPainted: boolean };
  private probe?: Probe;
  private cursor = -1;
  private readonly player?: Player;
  /** The whole canvas must be drawn again, not only the players and the tip. */
  stale = true;

  constructor(
    private readonly run: Run,
    private readonly update: () => void,
    private readonly startFrom: (shares: number[]) => void,
  ) {
    if (run.isLive) this.player = new Player(run, update);
  }

  dispose(): void {
    this.player?.pause();
  }

  private point(probe: unknown): void {
    // In a network the last node stays selected, so that its payoff can be followed.
    this.probe = (probe as Probe | undefined) ?? (this.player && this.probe);
    this.update();
  }

  private under(event: MouseEvent): Probe | undefined {
    return this.run.chart.probe(...spotOf(event)) as Probe | undefined;
  }

  /** A second finger ends the stroke, since two fingers zoom. */
  private press(event: PointerEvent): void {
    const node = this.player && event.button === 0 && event.isPrimary ? this.under(event)?.index : undefined;
    this.stroke = node === undefined ? undefined : { node, spot: spotOf(event), hasPainted: false };
  }

  private move(event: PointerEvent): void {
    const [stroke, spot] = [this.stroke, spotOf(event)];
    if (
      stroke &&
      event.buttons === 1 &&
      (stroke.hasPainted || beginsStroke(event, spot[0] - stroke.spot[0], spot[1] - stroke.spot[1]))
    ) {
      if (!stroke.hasPainted) this.player?.flip(stroke.node);
      this.player?.paint(stroke.node, stroke.spot, spot);
      this.stroke = { ...stroke, spot, hasPainted: true };
    }
    this.point(this.under(event));
  }

  private click(event: MouseEvent): void {
    const probe = this.under(event);
    if (probe && !this.stroke?.hasPainted) this.player?.flip(probe.index);
    this.stroke = undefined;
    this.point(probe);
    this.startAt(...spotOf(event));
  }

  /** In a triangle, starts the paths from a spot. */
  private startAt(x: number, y: number): void {
    const shares = this.run.chart.sharesAt(x, y);
    if (shares) this.startFrom([...shares]);
  }

  private get isTriangle(): boolean {
    return this.run.draft.plot.diagram === 'Triangle';
  }

  private key(event: KeyboardEvent): void {
    const move = MOVES[event.key];
    if (move) this.point(this.run.chart.probeNumber((this.cursor += move)));
    else if (event.key === 'Escape') this.point(undefined);
    else if (this.player && this.probe && ['Enter', ' '].includes(event.key)) this.player.flip(this.probe.index);
    else if (this.isTriangle && this.probe && event.key === 'Enter') this.startAt(this.probe.x, this.probe.y);
    else return;
    event.preventDefault();
  }

  render(): TemplateResult {
    const { player, probe } = this;
    const stops = player
      ? 'nodes, and Enter flips one'
      : this.isTriangle
        ? 'values, and Enter starts a path at one'
        : 'values';
    const help = `Arrow keys move between ${stops}. The data table below has them all.`;
    const selected = player && probe && (this.run.chart.probeNumber(probe.index) as Probe | undefined);
    return html`<div class="surface ${player ? 'live' : ''}">
        <canvas
          class="plot"
          role="img"
          tabindex="0"
          aria-label="${this.run.description} ${help}"
          @pointerdown=${(event: PointerEvent) => this.press(event)}
          @pointermove=${(event: PointerEvent) => this.move(event)}
          @pointercancel=${() => (this.stroke = undefined)}
          @pointerleave=${(event: PointerEvent) => event.pointerType === 'touch' || this.point(undefined)}
          @blur=${() => this.point(undefined)}
          @click=${(event: MouseEvent) => this.click(event)}
          @keydown=${(event: KeyboardEvent) => this.key(event)}
        ></canvas>
        ${player ? html`<canvas class="players" aria-hidden="true"></canvas>` : nothing}
        <div aria-live="polite">
          ${
            probe && !player
              ? html`<div class="spot"></div>
                  <div class="tip">${probe.lines.map((line) => html`<div>${symbols(line)}</div>`)}</div>`
              : nothing
          }
        </div>
      </div>
      ${
        player
          ? html`<p class="note for-touch">To paint with a finger, set out sideways. Up or down scrolls the page.</p>
              <p class="selected" aria-live="polite">${selected?.lines[0] ?? 'No node is selected.'}</p>
              ${player.render()}`
          : nothing
      }`;
  }

  /** Paints what `render` laid out. Styles are set as properties, which a strict CSP allows. */
  paint(root: ParentNode): void {
    const find = <T extends HTMLElement = HTMLCanvasElement>(name: string) => root.querySelector<T>(`.${name}`)!;
    const width = Math.floor(find('surface').clientWidth);
    if (width === 0) return;
    const fit = (canvas: HTMLCanvasElement): void => void (canvas.style.width = `${canvas.width / devicePixelRatio}px`);
    if (this.stale) {
      // Without a palette, it takes the colours for paper.
      this.run.chart.draw(find('plot'), width, devicePixelRatio, isPrinting() ? new Uint32Array() : palette(root));
      fit(find('plot'));
      this.stale = false;
    }
    if (this.player) {
      this.run.chart.drawLive(find('players'), find('trace'), this.probe?.index);
      [find('players'), find('trace')].forEach(fit);
    } else if (this.probe) {
      const [{ x, y }, tip] = [this.probe, find<HTMLElement>('tip')];
      find<HTMLElement>('spot').style.translate = `${x}px ${y}px`;
      const left = Math.max(0, Math.min(x - tip.offsetWidth / 2, width - tip.offsetWidth));
      tip.style.translate = `${left}px ${y > tip.offsetHeight + 12 ? y - tip.offsetHeight - 12 : y + 14}px`;
    }
  }
}
