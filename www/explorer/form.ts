// Controls bound to paths in the state. What the user types is kept as typed, and the engine judges it.
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { symbols } from '../format.js';
import { valueAt, type State } from './state.js';

export type Html = TemplateResult | typeof nothing;

export interface Problem {
  /** The control that it belongs beside. */
  path: string;
  message: string;
}

export function parseNumber(text: string): number | string {
  const plain = text.trim().replace('−', '-');
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : text;
}

export function typed(event: Event): string {
  return (event.target as HTMLInputElement).value;
}

export function filePicker(label: string, open: (file: File) => void): TemplateResult {
  const change = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    const file = input.files?.[0];
    // Cleared, so that the same file can be picked again.
    input.value = '';
    if (file) open(file);
  };
  return html`<label class="button">${label}<input class="unseen" type="file" @change=${change} /></label>`;
}

export function menu(
  label: string,
  choices: Record<string, string>,
  now: unknown,
  choose: (value: string) => void,
): TemplateResult {
  const all = typeof now === 'string' && !Object.hasOwn(choices, now) ? { ...choices, [now]: now } : choices;
  const option = ([value, name]: [string, string]) =>
    html`<option value=${value} .selected=${live(value === now)}>${name}</option>`;
  return html`<select aria-label=${label} @change=${(event: Event) => choose(typed(event))}>
    ${Object.entries(all).map(option)}
  </select>`;
}

export function alert(message: string | undefined): Html {
  return message
    ? html`<p class="problem" role="alert">${symbols(message[0]!.toUpperCase() + message.slice(1))}</p>`
    : nothing;
}

/** Whether `inner` is `path` or lies under it. Everything lies under the empty path. */
function isWithin(inner: string, path: string): boolean {
  return path === '' || (inner.startsWith(path) && !/^\w/.test(inner.slice(path.length)));
}

/** A formula's error names a column, which is marked under the text. */
function pointer(message: string, text: unknown): Html {
  const column = Number(/^column (\d+)/.exec(message)?.[1]);
  if (!column || typeof text !== 'string') return nothing;
  const start = Math.max(0, column - 24);
  const marked = `${text.slice(start, start + 36)}\n${' '.repeat(column - 1 - start)}^`;
  return html`<pre class="pointer" aria-hidden="true">${marked}</pre>`;
}

/** A value, or a list of them, as it would be typed. */
function asText(value: unknown): string {
  const parts = [value ?? []].flat();
  return parts.map((part) => (typeof part === 'string' ? part : JSON.stringify(part))).join(', ');
}

interface Entry {
  /** Shown when the value is absent. Emptying the control makes it absent again. */
  placeholder?: string;
  parse?: (text: string) => unknown;
  numeric?: boolean;
  /** For a value that cannot change alone. */
  set?: (value: unknown) => void;
}

export class Form {
  /** The text of each control, so that "1." or "0.50" is not rewritten under the cursor. */
  private readonly texts = new Map<string, { text: string; value: string | undefined }>();
  private unplaced?: Problem;
  private state!: State;

  constructor(
    readonly set: (path: string, value: unknown) => void,
    readonly refresh: () => void,
  ) {}

  /** Starts a rendering. */
  begin(state: State, problem: Problem | undefined): void {
    this.state = state;
    this.unplaced = problem;
  }

  get(path: string): unknown {
    return valueAt(this.state, path);
  }

  list(path: string): unknown[] {
    const value = this.get(path);
    return Array.isArray(value) ? value : [];
  }

  /** The problem, if it lies at or under this path and no control has shown it yet. */
  problem(path: string): Html {
    const problem = this.unplaced;
    if (!problem || !isWithin(problem.path, path)) return nothing;
    this.unplaced = undefined;
    return html`${pointer(problem.message, this.get(problem.path))}${alert(problem.message)}`;
  }

  /** A bare text box. */
  input(
    path: string,
    label: string,
    {
      placeholder,
      parse = parseNumber,
      numeric = parse === parseNumber,
      set = (value) => this.set(path, value),
    }: Entry = {},
  ): TemplateResult {
    const value = this.get(path);
    const kept = this.texts.get(path);
    const shown = kept && kept.value === JSON.stringify(value) ? kept.text : asText(value);
    const input = (event: Event): void => {
      const text = typed(event);
      const parsed = text === '' && placeholder !== undefined ? undefined : parse(text);
      this.texts.set(path, { text, value: JSON.stringify(parsed) });
      set(parsed);
    };
    return html`<input
      type="text"
      class=${numeric ? 'number' : 'text'}
      name=${path}
      aria-label=${label}
      autocomplete="off"
      spellcheck="false"
      placeholder=${placeholder ?? nothing}
      aria-invalid=${this.unplaced?.path === path}
      .value=${live(shown)}
      @input=${input}
    />`;
  }

  field(path: string, label: string, entry: Entry = {}): TemplateResult {
    return html`<label class="field"><span>${label}</span>${this.input(path, label, entry)}</label
      >${this.problem(path)}`;
  }

  /** A slider with a text box. The box takes any value, also beyond the slider's ends. */
  slider(
    path: string,
    label: string,
    [least, most, step]: [number, number, number],
    entry: Entry = {},
  ): TemplateResult {
    const value = this.get(path) ?? Number(entry.placeholder);
    const { set = (moved) => this.set(path, moved) } = entry;
    return html`<div class="field sliding">
        <span>${label}</span>
        <input
          type="range"
          aria-label="${label}, slider"
          min=${least}
          max=${most}
          step=${step}
          .value=${live(String(typeof value === 'number' ? value : least))}
          @input=${(event: Event) => set(Number(typed(event)))}
        />
        ${this.input(path, label, entry)}
      </div>
      ${this.problem(path)}`;
  }

  /** `absent` is the choice that an absent value stands for. */
  select(
    path: string,
    label: string,
    choices: Record<string, string>,
    absent = '',
    choose = (value: string) => this.set(path, value || undefined),
  ): TemplateResult {
    return html`<label class="field"
        ><span>${label}</span>${menu(label, choices, this.get(path) ?? absent, choose)}</label
      >${this.problem(path)}`;
  }

  check(label: string, checked: unknown, change: (checked: boolean) => void): TemplateResult {
    return html`<label class="check"
      ><input
        type="checkbox"
        .checked=${live(Boolean(checked))}
        @change=${(event: Event) => change((event.target as HTMLInputElement).checked)}
      />${label}</label
    >`;
  }
}
