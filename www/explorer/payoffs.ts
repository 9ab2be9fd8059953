// The editors of a matrix and of constant payoffs.
import { html, type TemplateResult } from 'lit';
import { readers } from '../engine/module.js';
import { call } from '../engine/pool.js';
import { alert, type Form } from './form.js';
import { namesIn, replaceStrategies } from './strategies.js';

interface Matrix {
  strategies: string[] | null;
  payoffs: number[][];
}

/** Why the last paste could not be read, by the place of its game. */
const failures = new Map<string, string>();

/** Its headings become the strategies. Without any, the names stay, as far as they reach. */
function adopt(form: Form, at: string, { strategies, payoffs }: Matrix): void {
  const old = namesIn(form);
  const spare = [...'ABCDEFGHIJKLMNOP'].filter((name) => !old.includes(name));
  const names = strategies ?? [...old, ...spare].slice(0, payoffs.length);
  // The same names in another order keep their meaning in the rest of the scenario.
  const kept = names.map((name, i) => (names.some((own) => old.includes(own)) ? old.indexOf(name) : i));
  if (names.join('\n') !== old.join('\n')) replaceStrategies(form, names, kept);
  form.set(`${at}.payoffs`, payoffs);
}

async function paste(form: Form, at: string, text: string): Promise<void> {
  failures.delete(at);
  try {
    const file = { bytes: new TextEncoder().encode(text), options: '{}', readers: await readers() };
    adopt(form, at, JSON.parse(await call('readMatrix', file)) as Matrix);
  } catch (error) {
    failures.set(at, `The paste was not used. ${(error as Error).message}`);
  }
  form.refresh();
}

export function matrixEditor(form: Form, at: string): TemplateResult {
  const names = namesIn(form);
  const line = (own: string, row: number) =>
    html`<tr>
      <th scope="row">${own}</th>
      ${names.map((other, column) => html`<td>${form.input(`${at}.payoffs[${row}][${column}]`, `Payoff of ${own} against ${other}`)}</td>`)}
    </tr>`;
  const onPaste = (event: ClipboardEvent): void => {
    const text = event.clipboardData?.getData('text') ?? '';
    if (!text.trim().includes('\n')) return;
    event.preventDefault();
    void paste(form, at, text);
  };
  return html`<div class="scroll">
      <table class="editor matrix" @paste=${onPaste}>
        <tr>
          <th scope="col">against</th>
          ${names.map((name) => html`<th scope="col">${name}</th>`)}
        </tr>
        ${names.map(line)}
      </table>
    </div>
    <p class="hint">Paste a matrix from a spreadsheet into any cell. Its headings name the strategies.</p>
    ${alert(failures.get(at))}`;
}

export function constantEditor(form: Form, at: string): TemplateResult {
  return html`<p class="hint">With ω = 1 these are the fitnesses, as in the Moran process.</p>
    ${namesIn(form).map((name, i) => form.slider(`${at}.payoffs[${i}]`, `${name} gets`, [0, 3, 0.01]))}`;
}
