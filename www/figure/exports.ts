// A figure as a file. Each format holds the record needed to make it again.
import { EdgeGamesError } from '../error.js';
import type { Run } from './run.js';

export type Format = 'svg' | 'png' | 'csv';

/** 2,560 pixels wide: 384 dots an inch at the width of a page. */
const PNG_DENSITY = 4;

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

/** A PNG chunk of UTF-8 text under the keyword "edgegames". */
function textChunk(text: string): Uint8Array<ArrayBuffer> {
  const body = new TextEncoder().encode(`iTXtedgegames\0\0\0\0\0${text}`);
  const chunk = new Uint8Array(body.length + 8);
  chunk.set(body, 4);
  new DataView(chunk.buffer).setUint32(0, body.length - 4);
  new DataView(chunk.buffer).setUint32(body.length + 4, crc32(body));
  return chunk;
}

async function png(run: Run, record: string): Promise<Blob> {
  const canvas = document.createElement('canvas');
  run.chart.drawExport(canvas, PNG_DENSITY);
  const image = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!image) throw new EdgeGamesError('format', 'the browser could not make a PNG. Export SVG instead.');
  const HEADER_BYTES = 33;
  return new Blob([image.slice(0, HEADER_BYTES), textChunk(record), image.slice(HEADER_BYTES)], { type: 'image/png' });
}

export function formats(run: Run): Format[] {
  return run.draft.table ? ['csv'] : ['svg', 'png', 'csv'];
}

export async function exported(run: Run | undefined, format: Format): Promise<Blob> {
  if (!run) throw new EdgeGamesError('figure', 'nothing is drawn yet. Wait for the "plot" or the "done" event.');
  if (!formats(run).includes(format)) throw new EdgeGamesError('format', `choose one of: ${formats(run).join(', ')}.`);
  const figure = JSON.stringify({ ...run.figure, scenario: JSON.parse(run.scenario) as unknown });
  if (format === 'png') return png(run, run.chart.provenance(figure));
  // Without a byte-order mark, spreadsheets misread ρ and σ.
  return format === 'svg'
    ? new Blob([run.chart.svg(figure)], { type: 'image/svg+xml' })
    : new Blob(['\ufeff', run.chart.csv(figure)], { type: 'text/csv' });
}

export function save(file: Blob, name: string): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(file), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
