// The editable payoff table.
import { html, nothing, type TemplateResult } from 'lit';
import { readPayoffs } from '../api.js';
import { Run } from '../figure/run.js';
import type { Scenario } from '../types.js';
import { alert, filePicker, parseNumber, typed, type Form } from './form.js';
import type { Summary } from './state.js';

const MOST_ROWS = 300;
let trouble: string | undefined;

const rowCount = (degrees: number[]): number => degrees.reduce((product, g) => product * (g + 1), 1);
const indices = (s: number[]): string => s.map((count) => `[${count}]`).join('');

function configurations(degrees: number[]): number[][] {
  return degrees.reduce<number[][]>(
    (rows, g) => rows.flatMap((row) => Array.from({ length: g + 1 }, (_, s) => [...row, s])),
    [[]],
  );
}

function nested(degrees: number[], value: (s: number[]) => unknown, s: number[] = []): unknown {
  return s.length === degrees.length
    ? value(s)
    : Array.from({ length: degrees[s.length]! + 1 }, (_, count) => nested(degrees, value, [...s, count]));
}

/** The degrees that the game at this path is played over, even while the table does not fit them. */
function degreesFor(form: Form, at: string, summary: Summary | undefined): number[] | undefined {
  const typedIn = form.list('scenario.population.degrees');
  const areValid = typedIn.length > 0 && typedIn.every((g) => Number.isInteger(g) && Number(g) >= 0);
  const all = areValid ? (typedIn as number[]) : (summary?.degrees ?? undefined);
  const type = /games\[(\d+)\]/.exec(at)?.[1];
  return type === undefined ? all : all?.slice(Number(type), Number(type) + 1);
}

/** The present game written out, as a start for editing. Where it cannot be, the engine will say why. */
export async function currentTable(form: Form, summary: Summary | undefined): Promise<unknown> {
  try {
    const run = await Run.draft({ scenario: form.get('scenario') as Scenario, view: 'payoff-table' });
    run.chart.free();
    const { head, rows } = run.draft.table!;
    return await readPayoffs([head, ...rows].join('\n'), { degrees: summary?.degrees ?? undefined });
  } catch {
    return { kind: 'table', a: [], b: [] };
  }
}

export async function openTable(
  form: Form,
  at: string,
  summary: Summary | undefined,
  source: File | string,
): Promise<void> {
  form.set(at, await readPayoffs(source, { degrees: degreesFor(form, at, summary) }));
}

/** A table game in the state, and the degrees that it has to fit. */
interface Table {
  form: Form;
  at: string;
  degrees: number[];
  /** Replaces it by the table in a file or a text. */
  read: (source: File | string) => void;
}

function fits({ form, at, degrees }: Table): boolean {
  const firstAt = (depth: number): string => `${at}.a${'[0]'.repeat(depth)}`;
  const hasLengths = degrees.every((g, depth) => form.list(firstAt(depth)).length === g + 1);
  return hasLengths && !Array.isArray(form.get(firstAt(degrees.length)));
}

/** Keeps the payoffs that still have a place, and fills the rest with 0. */
function resize({ form, at, degrees }: Table): void {
  const payoff = (key: string, s: number[]) => [form.get(`${at}.${key}${indices(s)}`)].flat(Infinity)[0] ?? 0;
  const fitted = (key: string) => nested(degrees, (s) => payoff(key, s));
  form.set(at, { kind: 'table', a: fitted('a'), b: fitted('b') });
}

/** A block of one or two columns fills the cells from here on. A wider one is a whole table. */
function paste({ form, at, degrees, read }: Table, row: number, column: number, event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain').trim() ?? '';
  if (!/[\t\n]/.test(text)) return;
  event.preventDefault();
  const block = text.split(/\r?\n/).map((line) => line.split('\t'));
  const hasHeadings = /[a-z]\d?[,;\t]/i.test(text);
  if (hasHeadings || block.some((cells) => cells.length > 2)) return read(text);

  const rows = configurations(degrees);
  if (row + block.length > rows.length || block.some((cells) => column + cells.length > 2)) {
    trouble = 'the pasted block runs past the edge of the table. Paste it further up, or change the degrees.';
  } else {
    trouble = undefined;
    for (const [i, cells] of block.entries()) {
      const place = indices(rows[row + i]!);
      cells.forEach((cell, j) => form.set(`${at}.${'ab'[column + j]}${place}`, parseNumber(cell)));
    }
  }
  form.refresh();
}

const countNames = (degrees: number[]): string => degrees.map((_, i) => `s${i + 1}`).join(', ');

function grid(table: Table): TemplateResult {
  const { form, at, degrees } = table;
  const line = (s: number[], row: number) => {
    const cell = (key: string, column: number) =>
      html`<td @paste=${(event: ClipboardEvent) => paste(table, row, column, event)}>
        ${form.input(`${at}.${key}${indices(s)}`, `${key} at ${s.join(', ')}`)}
      </td>`;
    return html`<tr>
      <th scope="row">${s.join(', ')}</th>
      ${['a', 'b'].map(cell)}
    </tr>`;
  };
  return html`<div class="scroll">
    <table class="editor">
      <tr>
        <th scope="col">${countNames(degrees)}</th>
        <th scope="col">a</th>
        <th scope="col">b</th>
      </tr>
      ${configurations(degrees).map(line)}
    </table>
  </div>`;
}

export function tableEditor(form: Form, at: string, summary: Summary | undefined): TemplateResult {
  const degrees = degreesFor(form, at, summary);
  if (!degrees) return html``;
  const read = (source: File | string): void => {
    trouble = undefined;
    openTable(form, at, summary, source)
      .catch((error: Error) => (trouble = error.message))
      .finally(form.refresh);
  };
  const table = { form, at, degrees, read };
  const rows = rowCount(degrees);
  const isFitted = fits(table);
  const fitButton = html`<button @click=${() => resize(table)}>Fit the table to the degrees</button>`;
  const hint = html`<p class="hint">Paste or open a table with ${rows} rows.</p>`;
  return html`${!isFitted && rows <= 1e6 ? fitButton : nothing} ${isFitted && rows <= MOST_ROWS ? grid(table) : hint}
    <textarea
      rows="2"
      aria-label="Paste a payoff table"
      placeholder="Paste the columns ${countNames(degrees)}, a, b here"
      @input=${(event: Event) => typed(event).trim() && read(typed(event))}
    ></textarea>
    ${filePicker('Open a CSV…', read)} ${alert(trouble)}`;
}
