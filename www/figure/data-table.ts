// A figure's numbers as a table, which a click on a heading sorts.
import { html, nothing, type TemplateResult } from 'lit';
import { count, number, symbols } from '../format.js';
import type { DataTable } from '../types.js';

type Cell = DataTable['rows'][number][number];

export interface Order {
  column: number;
  direction: 'ascending' | 'descending';
}

const MOST_ROWS = 400;
const names = new Intl.Collator('en', { numeric: true });

function shown(value: Cell): unknown {
  if (typeof value !== 'number') return symbols(value ?? '');
  return Number.isSafeInteger(value) ? String(value).replace('-', '−') : number(value, 7);
}

function compare(one: Cell | undefined, other: Cell | undefined): number {
  if (typeof one === 'number' && typeof other === 'number') return one - other;
  return names.compare(String(one ?? ''), String(other ?? ''));
}

function sorted(rows: Cell[][], order: Order | undefined): Cell[][] {
  if (!order) return rows;
  const sign = order.direction === 'ascending' ? 1 : -1;
  return [...rows].sort((one, other) => sign * compare(one[order.column], other[order.column]));
}

export function dataTable(
  { head, rows }: DataTable,
  name: string,
  order: Order | undefined,
  sort: (order: Order) => void,
): TemplateResult {
  const heading = (text: string, column: number) => {
    const now = order?.column === column ? order.direction : undefined;
    const next = (): void => sort({ column, direction: now === 'ascending' ? 'descending' : 'ascending' });
    const button = text ? html`<button @click=${next}>${symbols(text)}</button>` : nothing;
    return html`<th scope="col" aria-sort=${now ?? nothing}>${button}</th>`;
  };
  const row = (cells: Cell[]) =>
    html`<tr>
      ${cells.map((value) => html`<td>${shown(value)}</td>`)}
    </tr>`;
  const cut = html`<p class="note">
    These are the first ${MOST_ROWS} of ${count(rows.length)} rows. The CSV has them all.
  </p>`;
  return html`<div class="scroll" tabindex="0" role="group" aria-label=${name}>
      <table>
        <thead>
          <tr>
            ${head.map(heading)}
          </tr>
        </thead>
        <tbody>
          ${sorted(rows, order).slice(0, MOST_ROWS).map(row)}
        </tbody>
      </table>
    </div>
    ${rows.length > MOST_ROWS ? cut : nothing}`;
}
