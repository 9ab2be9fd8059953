// Numbers, times and symbols for people to read.
import { html, type TemplateResult } from 'lit';
import type { Estimate } from './types.js';

export function number(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e15);
  return (plain ? String(rounded) : rounded.toExponential()).replaceAll('-', '−');
}

/** A share gets as many digits as tell it from 1, since 1 says that the others have died out. */
export function share(value: number, digits = 3): string {
  const text = number(value, digits);
  return text === '1' && value !== 1 ? share(value, digits + 1) : text;
}

/** The mean is cut at the second figure of its error. */
export function estimate({ mean, se }: Estimate): string {
  if (se === 0) return `${number(mean)} ± 0`;
  const decimals = 1 - Math.floor(Math.log10(se));
  if (decimals >= 0 && decimals <= 8) return `${mean.toFixed(decimals).replace('-', '−')} ± ${se.toFixed(decimals)}`;
  return `${number(mean, Math.min(10, 2 + Math.floor(Math.log10(Math.max(1, Math.abs(mean / se))))))} ± ${number(se, 2)}`;
}

export function count(value: number): string {
  return value.toLocaleString('en');
}

/** From the time that `fraction` of the work has taken since `start`. */
export function timeLeft(start: number, fraction: number): string {
  const elapsed = (performance.now() - start) / 1000;
  if (fraction <= 0 || elapsed < 0.7) return 'Starting…';
  const seconds = Math.ceil((elapsed * (1 - fraction)) / fraction);
  const amount =
    seconds < 100
      ? `${seconds} s`
      : seconds < 6000
        ? `${Math.round(seconds / 60)} min`
        : `${count(Math.round(seconds / 3600))} h`;
  return `About ${amount} left`;
}

/** A line may break after a slash, which would cut B/C in two. */
function unbroken(text: string): (string | TemplateResult)[] {
  return text.split(/(\(B\/C\)\*|B\/C)/).map((part, i) => (i % 2 ? html`<span class="unbroken">${part}</span>` : part));
}

/** Sets ρ_A and its like with a subscript, and keeps B/C on one line. The rest stays text. */
export function symbols(text: string): (string | TemplateResult)[] {
  const parts = text.split(/(?<=(?<![A-Za-z0-9])[ρπp])_([AB])\b/);
  return parts.flatMap((part, i) => (i % 2 ? [html`<sub>${part}</sub>`] : unbroken(part)));
}

export function subscript(index: number): string {
  return [...String(index)].map((digit) => String.fromCharCode(0x2080 + Number(digit))).join('');
}
