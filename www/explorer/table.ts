// The editable payoff table.
import { html, nothing, type TemplateResult } from 'lit';
import { readPayoffs } from '../api.js';
import { Run } from '../figure/run.js';
import type { Scenario } from '../types.js';
import { alert, filePicker, parseNumber, typed, type Form } from './form.js';
import { valueAt, type Summary } from './state.js';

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
  const all =
    typedIn.length > 0 && typedIn.every((g) => Number.isInteger(g) && Number(g) >= 0)
      ? (typedIn as number[])
      : (summary?.degrees ?? undefined);
  const type = /games\[(\d+)\]/.exec(at)?.[1];
  return type === undefined ? all : all?.slice(Number(type), Number(type) + 1);
}

/** The present game written out, as a start for editing. Where it cannot be, the engine will say why. */
export async function currentTable(form: Form, summary: Summary | undefined): Promise<unknown> {
  try {
    const run = await Run.draft({ scenario: form.get('scenario') as Scenario, view: 'payoff-table' });
    run.sheet.free();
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

export function tableEditor(form: Form, at: string, summary: Summary | undefined): TemplateResult {
  const degrees = degreesFor(form, at, summary);
  if (!degrees) return html``;
  const read = (source: File | string): void => {
    trouble = undefined;
    openTable(form, at, summary, source)
      .catch((error: Error) => (trouble = error.message))
      .finally(form.refresh);
  };
  const rows = rowCount(degrees) <= MOST_ROWS ? configurations(degrees) : [];
  const game = form.get(at);
  const fits =
    degrees.every((g, depth) => form.list(`${at}.a${'[0]'.repeat(depth)}`).length === g + 1) &&
    !Array.isArray(valueAt(game, `a${'[0]'.repeat(degrees.length)}`));
  const resize = (): void => {
    const fitted = (key: string) => nested(degrees, (s) => [valueAt(game, key + indices(s))].flat(Infinity)[0] ?? 0);
    form.set(at, { kind: 'table', a: fitted('a'), b: fitted('b') });
  };
  // A block of one or two columns fills the cells from here on. A wider one is a whole table.
  const paste = (row: number, column: number) => (event: ClipboardEvent) => {
    const text = event.clipboardData?.getData('text/plain').trim() ?? '';
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    const block = text.split(/\r?\n/).map((line) => line.split('\t'));
    if (/[a-z]\d?[,;\t]/i.test(text) || block.some((cells) => cells.length > 2)) return read(text);
    const overflows = row + block.length > rows.length || block.some((cells) => column + cells.length > 2);
    trouble = overflows
      ? 'the pasted block runs past the edge of the table. Paste it further up, or change the degrees.'
      : undefined;
    if (!overflows)
      block.forEach((cells, i) =>
        cells.forEach((cell, j) => form.set(`${at}.${'ab'[column + j]}${indices(rows[row + i]!)}`, parseNumber(cell))),
      );
    form.refresh();
  };
  const line = (s: number[], row: number) =>
    html`<tr>
      <th scope="row">${s.join(', ')}</th>
      ${['a', 'b'].map((key, column) => html`<td @paste=${paste(row, column)}>${form.input(`${at}.${key}${indices(s)}`, `${key} at ${s.join(', ')}`)}</td>`)}
    </tr>`;
  const columns = degrees.map((_, i) => `s${i + 1}`).join(', ');
  return html`${!fits && rowCount(degrees) <= 1e6 ? html`<button @click=${resize}>Fit the table to the degrees</button>` : nothing}
    ${
      fits && rows.length > 0
        ? html`<div class="scroll">
            <table class="editor">
              <tr>
                <th scope="col">${columns}</th>
                <th scope="col">a</th>
                <th scope="col">b</th>
              </tr>
              ${rows.map(line)}
            </table>
          </div>`
        : html`<p class="hint">Paste or open a table with ${rowCount(degrees)} rows.</p>`
    }
    <textarea
      rows="2"
      aria-label="Paste a payoff table"
      placeholder="Paste the columns ${columns}, a, b here"
      @input=${(event: Event) => typed(event).trim() && read(typed(event))}
    ></textarea>
    ${filePicker('Open a CSV…', read)} ${alert(trouble)}`;
}
