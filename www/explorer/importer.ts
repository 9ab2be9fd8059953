// Reads a network file. A clear one is used at once. A dialog shows how it was read, and settles what it leaves open.
import { html, nothing, type TemplateResult } from 'lit';
import { readNetwork } from '../api.js';
import { seal } from '../engine/json.js';
import { count, number } from '../format.js';
import type { NetworkOptions, NetworkReading, Role } from '../types.js';
import { USUAL_GAME } from './examples.js';
import { alert, menu, type Form, type Html } from './form.js';
import { replacePopulation, withPresentInfluence } from './population.js';
import { formatOf, sourceMenus } from './source-menus.js';
import { EXAMPLE, type State, type Summary } from './state.js';

/** A reading that takes longer shows its dialog, where it can be cancelled. */
const SLOW_MS = 1500;

const ROLES = { source: 'Source', target: 'Target', type: 'Edge type', weight: 'Weight', ignore: 'Ignore' };

function facts(reading: NetworkReading): TemplateResult {
  const [least, mean, most] = reading.degrees;
  const values = {
    Nodes: count(reading.nodes),
    'Tied pairs': count(reading.pairs),
    'Tied in several types': count(reading.multiplePairs),
    Neighbours: `${least} to ${most}, mean ${number(mean, 3)}`,
    Components: count(reading.components),
    ...(reading.weight === undefined ? {} : { 'Total weight': number(reading.weight, 6) }),
  };
  const fact = ([name, value]: [string, string]) =>
    html`<div>
      <dt>${name}</dt>
      <dd>${value}</dd>
    </div>`;
  return html`<dl>${Object.entries(values).map(fact)}</dl>`;
}

/** Until the user decides, weights are used where the reader suggests it. */
async function readFile(file: File, options: NetworkOptions): Promise<{ reading: NetworkReading; weighted: boolean }> {
  const reading = await readNetwork(file, options);
  const byDefault = options.weighted === undefined && reading.suggestsWeights;
  return byDefault ? readFile(file, { ...options, weighted: true }) : { reading, weighted: options.weighted ?? false };
}

/** Whether JSON has the lists or the edges of a network, and no scenario around them. It may be cut off, so it is not parsed. */
export async function isJsonNetwork(file: File): Promise<boolean> {
  const text = (await file.slice(0, 50_000_001).text()).replaceAll('\0', '');
  const hasEdges = /"(nodes|links|edges|elements|columns|source|from)"\s*:/i.test(text);
  return hasEdges && !/"(scenario|population|game)"\s*:\s*\{/.test(text);
}

export class Importer {
  private file?: File;
  private isShown = false;
  private choices: NetworkOptions = {};
  private reading?: NetworkReading;
  /** Whether the reading was made with weights. */
  private weighted = false;
  private failure?: string;
  private work?: AbortController;

  constructor(
    private readonly form: Form,
    private readonly summary: () => Summary | undefined,
  ) {}

  async open(file: File): Promise<void> {
    this.file = file;
    this.choices = {};
    this.reading = undefined;
    const slow = setTimeout(() => this.review(), SLOW_MS);
    await this.read({});
    clearTimeout(slow);
    if (this.file !== file) return;
    if (this.isUsable) this.use();
    else this.review();
  }

  private get isUsable(): boolean {
    return Boolean(this.reading && !this.reading.problem && !this.work && !this.failure);
  }

  private review(): void {
    this.isShown = true;
    this.form.refresh();
  }

  /** The file's name, over the answer for its network. */
  heading({ fileName }: State): Html {
    if (typeof fileName !== 'string') return nothing;
    const review = html`<button class="quiet" @click=${() => this.review()}>Check how it was read</button>`;
    return html`<p class="file"><b>${fileName}</b> ${this.file?.name === fileName ? review : nothing}</p>`;
  }

  private async read(change: NetworkOptions): Promise<void> {
    this.work?.abort();
    this.work = new AbortController();
    const { signal } = this.work;
    this.choices = { ...this.choices, ...change };
    this.failure = undefined;
    this.form.refresh();
    try {
      const found = await readFile(this.file!, { ...this.choices, signal });
      this.reading = found.reading;
      this.weighted = found.weighted;
    } catch (error) {
      if (signal.aborted) return;
      this.failure = (error as Error).message;
    }
    this.work = undefined;
    this.form.refresh();
  }

  private close(): void {
    if (this.work) this.file = undefined;
    this.work?.abort();
    this.isShown = false;
    this.form.refresh();
  }

  private use(): void {
    const { form } = this;
    const population = seal(withPresentInfluence(form, this.reading!.population!, this.summary()));
    const { isGameOurs, way, scenario, seed, joint } = form.get('') as State;
    if (isGameOurs) {
      // The rule and the start of those two ways belong to their examples.
      const rest =
        way === 'long-run' || way === 'strategies'
          ? { ...EXAMPLE.scenario, population: scenario.population }
          : scenario;
      form.set('', { scenario: { ...rest, game: USUAL_GAME }, seed, joint, isGameOurs, way: 'network' });
    } else if (way === 'paper') {
      form.set('way', 'network');
    }
    replacePopulation(form, population, population.types!.length);
    form.set('fileName', this.file!.name);
    this.close();
  }

  /** A box that reads the file again with other choices. */
  private box(label: string, checked: boolean, change: (on: boolean) => NetworkOptions): TemplateResult {
    return this.form.check(label, checked, (on) => void this.read(change(on)));
  }

  private columns(reading: NetworkReading): TemplateResult {
    const { columns, format, header, layout } = reading;
    const roles = columns.map(({ role }) => role);
    const heading = (column: (typeof columns)[number], i: number) => {
      const choose = (role: string): void =>
        void this.read({ format: formatOf(reading), layout, columns: roles.with(i, role as Role), types: undefined });
      const name = column.heading || `Column ${i + 1}`;
      return html`<th scope="col">${name}<br />${menu(`Role of column ${i + 1}`, ROLES, column.role, choose)}</th>`;
    };
    const examples = (row: number) =>
      html`<tr>
        ${columns.map((column) => html`<td>${column.examples[row]}</td>`)}
      </tr>`;
    const withHeader = (on: boolean): NetworkOptions => ({ header: on, columns: undefined, types: undefined });
    return html`<h3>Columns of this ${format} file</h3>
      <div class="scroll">
        <table class="columns">
          <tr>
            ${columns.map(heading)}
          </tr>
          ${[0, 1, 2].map(examples)}
        </table>
      </div>
      ${layout ? this.box('The first row is a header', header, withHeader) : nothing}`;
  }

  private edgeTypes({ types, similarTypes }: NetworkReading): TemplateResult {
    const box = (type: (typeof types)[number]) =>
      this.box(`${type.name} (${count(type.rows)} rows)`, type.used, (on) => {
        const used = types.filter((other) => (other === type ? on : other.used));
        return { types: used.map(({ name }) => name) };
      });
    const merge = (on: boolean): NetworkOptions => ({ mergeTypes: on, types: undefined });
    return html`<h3>Edge types</h3>
      <div class="checks">${types.map(box)}</div>
      ${similarTypes ? this.box('Merge the types that are spelt nearly alike', this.choices.mergeTypes ?? false, merge) : nothing}`;
  }

  private rules({
    components,
    largestComponent,
    notes,
    hasWeights,
    format,
    layout,
    twoMode,
    repeats,
  }: NetworkReading): TemplateResult {
    const { direction, component, weighted = this.weighted } = this.choices;
    // A multinet file has no menus for its attributes, so this is the way to ask for one that is not named a weight.
    const mayHaveWeights = hasWeights || weighted || format === 'multinet';
    const weights = this.box('Use the weights', weighted, (on) => ({ weighted: on }));
    const once = this.box('Count a repeated tie once, with its largest weight', repeats === 'once', (on) => ({
      repeats: on ? 'once' : 'add',
    }));
    const mutual = this.box('Keep a tie only if it is listed in both directions', direction === 'both', (on) => ({
      direction: on ? 'both' : 'either',
    }));
    const sides = this.box(
      'Two-mode: sources and targets are different nodes',
      this.choices.twoMode ?? twoMode,
      (on) => ({ twoMode: on }),
    );
    const label = `Use the largest component (${count(largestComponent)} nodes)`;
    const largest = this.box(label, component === 'largest', (on) => ({ component: on ? 'largest' : 'all' }));
    return html`<h3>Rules</h3>
      ${mayHaveWeights ? weights : nothing} ${repeats ? once : nothing} ${mutual} ${layout ? sides : nothing}
      ${components > 1 ? largest : nothing}
      <ul class="hint">
        ${notes.map((note) => html`<li>${note}</li>`)}
        <li>A pair tied in several types counts in each type's game, and once as a neighbour.</li>
      </ul>`;
  }

  private problem(reading: NetworkReading): Html {
    const { problem, columns, header, layout, twoMode, sheet } = reading;
    if (!problem) return nothing;
    // A question is answered by a change above, or by confirming what is shown.
    const answers: Record<string, [string, NetworkOptions] | undefined> = {
      columns: ['These columns are right', { layout, columns: columns.map(({ role }) => role), header }],
      format: ['This format is right', { format: formatOf(reading) }],
      layout: ['This layout is right', { layout }],
      repeats: ['The weights add up', { repeats: 'add' }],
      sheet: ['This sheet is right', { sheet }],
      twoMode: [twoMode ? 'It is two-mode' : 'It is not two-mode', { twoMode }],
    };
    const answer = answers[problem.field];
    return html`${alert(`${problem.field}: ${problem.message}`)}
    ${answer ? html`<button @click=${() => void this.read(answer[1])}>${answer[0]}</button>` : nothing}`;
  }

  private details(reading: NetworkReading): Html[] {
    return [facts(reading), this.columns(reading), this.edgeTypes(reading), this.rules(reading), this.problem(reading)];
  }

  render(): Html {
    if (!this.file || !this.isShown) return nothing;
    return html`<dialog class="importer" aria-labelledby="file-name" @close=${() => this.close()}>
      <h2 id="file-name">${this.file.name}</h2>
      ${this.reading || this.failure ? sourceMenus(this.reading, this.choices, (change) => void this.read(change)) : nothing}
      ${this.reading ? this.details(this.reading) : nothing} ${alert(this.failure)}
      <div class="actions">
        <span class="hint" role="status">${this.work ? 'Reading…' : ''}</span>
        <button @click=${() => this.close()}>Cancel</button>
        <button class="primary" ?disabled=${!this.isUsable} @click=${() => this.use()}>Use this network</button>
      </div>
    </dialog>`;
  }
}
