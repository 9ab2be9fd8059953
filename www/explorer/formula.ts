// The editor of a formula game.
import { html, type TemplateResult } from 'lit';
import { isObject } from '../engine/json.js';
import { typed, type Form } from './form.js';
import { namesIn } from './strategies.js';

/** Each slider's reach is set by the value that it first had, so that it holds still during a drag. */
const reaches = new Map<string, number>();

/** A power of ten that leaves room beyond the value, with the value's sign. */
function reachFor(value: number): number {
  return Math.sign(value) * 10 ** Math.ceil(Math.log10(1.5 * Math.abs(value)));
}

function sliderRange(path: string, value: number): [number, number, number] {
  const known = reaches.get(path);
  const reach = known !== undefined && Math.abs(value) <= Math.abs(known) ? known : reachFor(value || 1);
  reaches.set(path, reach);
  return [Math.min(0, reach), Math.abs(reach), Math.abs(reach) / 200];
}

export function formulaEditor(form: Form, at: string): TemplateResult {
  const given = form.get(`${at}.parameters`);
  const parameters = isObject(given) ? given : {};
  const remove = (name: string): void => {
    const others = Object.entries(parameters).filter(([other]) => other !== name);
    form.set(`${at}.parameters`, Object.fromEntries(others));
  };
  const add = (event: Event): void => {
    const name = typed(event).trim();
    if (name) form.set(`${at}.parameters`, { ...parameters, [name]: parameters[name] ?? 1 });
    (event.target as HTMLInputElement).value = '';
  };
  const parameter = ([name, value]: [string, unknown]) => {
    const path = `${at}.parameters.${name}`;
    return html`<div class="removable">
      <div>${form.slider(path, name, sliderRange(path, Number(value)))}</div>
      <button class="quiet" aria-label="Remove the parameter ${name}" @click=${() => remove(name)}>×</button>
    </div>`;
  };
  const names = namesIn(form);
  const isListed = form.get(`${at}.payoffs`) !== undefined;
  const payoff = (name: string, i: number) =>
    form.field(isListed ? `${at}.payoffs[${i}]` : `${at}.${'ab'[i]}`, `${name} gets`, { parse: String });
  const counts = isListed
    ? `count(${names[0]}) counts the neighbours who play ${names[0]}, and count(${names[0]}, 2) those of type 2; k is all of them.`
    : 's1… count the cooperating neighbours of each type, and g1… all of them; s and k are the totals.';
  return html`<p class="hint">
      ${counts} Use + − * / ^, comparisons, if(…), min and max. Parameters named B and C give a critical ratio.
    </p>
    <div class="formulas ${isListed ? 'listed' : ''}">${names.map(payoff)}</div>
    ${Object.entries(parameters).map(parameter)}
    <label class="field"
      ><span>New parameter</span><input type="text" class="text" placeholder="name, then Enter" @change=${add}
    /></label>`;
}
