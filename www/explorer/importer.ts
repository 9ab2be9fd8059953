// Shows what a network file holds before it is used, and lets the user settle what it leaves open.
import { html, nothing, type TemplateResult } from 'lit';
import { readNetwork } from '../api.js';
import { seal } from '../engine/json.js';
import { count, number } from '../format.js';
import type { NetworkOptions, NetworkReading, Role } from '../types.js';
import { alert, menu, type Form, type Html } from './form.js';
import { replacePopulation } from './population.js';

const ROLES = { source: 'Source', target: 'Target', type: 'Edge type', weight: 'Weight', ignore: 'Ignore' };

export class Importer {
  private file?: File;
  private choices: NetworkOptions = {};
  private reading?: NetworkReading;
  private failure?: string;
  private work?: AbortController;

  constructor(private readonly form: Form) {}

  open(file: File): void {
    [this.file, this.choices, this.reading] = [file, {}, undefined];
    void this.read({});
  }

  private async read(change: NetworkOptions): Promise<void> {
    this.work?.abort();
    const { signal } = (this.work = new AbortController());
    [this.choices, this.failure] = [{ ...this.choices, ...change }, undefined];
    this.form.refresh();
    try {
      this.reading = await readNetwork(this.file!, { ...this.choices, signal });
    } catch (error) {
      if (signal.aborted) return;
      this.failure = (error as Error).message;
    }
    this.work = undefined;
    this.form.refresh();
  }

  private close(): void {
    this.work?.abort();
    this.file = this.reading = undefined;
    this.form.refresh();
  }

  private use(): void {
    const population = seal(this.reading!.population!);
    replacePopulation(this.form, population, population.types!.length);
    this.close();
  }

  private details(reading: NetworkReading): TemplateResult {
    const { form } = this;
    const roles = reading.columns.map(({ role }) => role);
    const used = reading.types.filter((type) => type.used).map((type) => type.name);
    const setRoles = (columns: Role[]): void => void this.read({ columns, types: undefined });
    const pick = (name: string) => (on: boolean) =>
      void this.read({
        types: reading.types.map((type) => type.name).filter((other) => (other === name ? on : used.includes(other))),
      });
    const [least, mean, most] = reading.degrees;
    const facts = {
      Nodes: count(reading.nodes),
      'Tied pairs': count(reading.pairs),
      'Tied in several types': count(reading.multiplePairs),
      Neighbours: `${least} to ${most}, mean ${number(mean, 3)}`,
      Components: count(reading.components),
    };
    return html`<dl>
        ${Object.entries(facts).map(
          ([name, value]) =>
            html`<div>
              <dt>${name}</dt>
              <dd>${value}</dd>
            </div>`,
        )}
      </dl>
      <h3>Columns of this ${reading.format} file</h3>
      <div class="scroll">
        <table class="columns">
          <tr>
            ${reading.columns.map((column, i) => html`<th scope="col">${column.heading || `Column ${i + 1}`}<br />${menu(`Role of column ${i + 1}`, ROLES, column.role, (role) => setRoles(roles.with(i, role as Role)))}</th>`)}
          </tr>
          ${[0, 1, 2].map(
            (row) =>
              html`<tr>
                ${reading.columns.map((column) => html`<td>${column.examples[row]}</td>`)}
              </tr>`,
          )}
        </table>
      </div>
      ${reading.format === 'edge list' ? form.check('The first row is a header', reading.header, (header) => void this.read({ header, columns: undefined, types: undefined })) : nothing}
      <h3>Edge types</h3>
      <div class="checks">
        ${reading.types.map((type) => form.check(`${type.name} (${count(type.rows)} rows)`, type.used, pick(type.name)))}
      </div>
      <h3>Rules</h3>
      ${form.check('Keep a tie only if it is listed in both directions', this.choices.direction === 'both', (on) => void this.read({ direction: on ? 'both' : 'either' }))}
      ${reading.components > 1 ? form.check(`Use the largest component (${count(reading.largestComponent)} nodes)`, this.choices.component === 'largest', (on) => void this.read({ component: on ? 'largest' : 'all' })) : nothing}
      <ul class="hint">
        ${reading.notes.map((note) => html`<li>${note}</li>`)}
        <li>A pair tied in several types counts in each type's game, and once as a neighbour.</li>
      </ul>
      ${alert(reading.problem ? `${reading.problem.field}: ${reading.problem.message}` : undefined)}
      ${reading.problem?.field === 'columns' ? html`<button @click=${() => void this.read({ columns: roles, header: reading.header })}>These columns are right</button>` : nothing}`;
  }

  render(): Html {
    if (!this.file) return nothing;
    const usable = this.reading && !this.reading.problem && !this.work && !this.failure;
    return html`<dialog class="importer" aria-labelledby="file-name" @close=${() => this.close()}>
      <h2 id="file-name">${this.file.name}</h2>
      ${this.reading ? this.details(this.reading) : nothing} ${alert(this.failure)}
      <div class="actions">
        <span class="hint" role="status">${this.work ? 'Reading…' : ''}</span>
        <button @click=${() => this.close()}>Cancel</button>
        <button class="primary" ?disabled=${!usable} @click=${() => this.use()}>Use this network</button>
      </div>
    </dialog>`;
  }
}
