// Printing does not scroll, so it wakes no lazy figure. Nor does it wait, so those figures are computed on the spot.
import { withoutWorkers } from '../engine/here.js';

export interface Printable {
  /** Whether it has not started, because it has never been in view. */
  isAsleep(): boolean;
  wake(): void;
  repaint(): Promise<unknown>;
}

/** The time that all sleeping figures share, and the least that each gets. */
const TOTAL_MS = 12_000;
const LEAST_MS = 300;

const figures = new Set<Printable>();
let printing = false;

export const isPrinting = (): boolean => printing;

async function prepare(): Promise<void> {
  printing = true;
  let left = TOTAL_MS;
  const asleep = [...figures].filter((figure) => figure.isAsleep());
  for (const [i, figure] of asleep.entries()) {
    const start = performance.now();
    await withoutWorkers(Math.max(LEAST_MS, left / (asleep.length - i)), () => figure.wake());
    left -= performance.now() - start;
  }
  await Promise.all([...figures].map((figure) => figure.repaint()));
}

function restore(): void {
  printing = false;
  for (const figure of figures) void figure.repaint();
}

/** Keeps a figure ready for printing, until the signal is aborted. */
export function watchPrinting(figure: Printable, signal: AbortSignal): void {
  figures.add(figure);
  signal.addEventListener('abort', () => figures.delete(figure));
}

addEventListener('beforeprint', () => void prepare());
addEventListener('afterprint', restore);
