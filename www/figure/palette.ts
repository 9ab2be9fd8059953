// The canvas takes its colours from CSS, through hidden swatches that figure.css paints.
import { html } from 'lit';

export const swatches = html`${Array.from({ length: 10 }, () => html`<i></i>`)}`;

const known = new Map<string, number>();

/** Any CSS colour as 0xRRGGBB, by painting it. What is transparent is taken as over white. */
function rgb(colour: string): number {
  const plain = /^rgb\((\d+), (\d+), (\d+)\)$/.exec(colour);
  if (plain) return plain.slice(1).reduce((sum, part) => sum * 256 + Number(part), 0);
  if (!known.has(colour)) {
    const context = document.createElement('canvas').getContext('2d', { willReadFrequently: true })!;
    for (context.fillStyle of ['#fff', colour]) context.fillRect(0, 0, 1, 1);
    known.set(
      colour,
      context
        .getImageData(0, 0, 1, 1)
        .data.slice(0, 3)
        .reduce((sum, part) => sum * 256 + part, 0),
    );
  }
  return known.get(colour)!;
}

export function palette(root: ParentNode): Uint32Array {
  return Uint32Array.from(root.querySelectorAll('.swatches i'), (swatch) => rgb(getComputedStyle(swatch).color));
}
