// Finds the figure that an element's properties, attributes and content describe.
import { preset, readJson } from '#wasm';
import { isObject } from '../engine/json.js';
import { ready } from '../engine/module.js';
import { EdgeGamesError } from '../error.js';
import type { EdgeGamesFigure, Figure } from '../types.js';

/** Parses a JSON file, with errors that name `field`. */
export async function parseFile(bytes: Uint8Array, field: string): Promise<unknown> {
  await ready();
  return JSON.parse(readJson(bytes, field)) as unknown;
}

async function download(src: string, signal: AbortSignal): Promise<Uint8Array> {
  try {
    const response = await fetch(src, { signal });
    if (!response.ok) throw new Error(`status ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  } catch (error) {
    throw new EdgeGamesError(
      'src',
      `could not load ${src} (${(error as Error).message}). Check the address, CORS and the page's connect-src.`,
    );
  }
}

async function content(element: EdgeGamesFigure, signal: AbortSignal): Promise<unknown> {
  const parse = (text: string) => parseFile(new TextEncoder().encode(text), 'scenario');
  const given = element.scenario as unknown;
  if (given !== null && given !== undefined) return typeof given === 'string' ? parse(given) : given;
  if (element.src) return parseFile(await download(element.src, signal), 'src');
  await ready();
  if (element.preset) {
    // A seed or a run count keeps the digits that it was released with.
    const sharing = (element.seed ?? element.runs ?? null) === null ? { joint: true } : {};
    return { ...(JSON.parse(preset(element.preset)) as object), ...sharing };
  }
  const inline = (element.querySelector('script') ?? element).textContent.trim();
  if (inline) return parse(inline);
  throw new EdgeGamesError(
    'scenario',
    'there is nothing to show. Give a preset, a src, inline JSON or the scenario property.',
  );
}

/** An attribute's text as a number, if it is one. Anything else goes to the engine, which names the problem. */
function numeric(value: unknown): unknown {
  return typeof value === 'string' && value.trim() !== '' && Number.isFinite(Number(value)) ? Number(value) : value;
}

export async function resolve(element: EdgeGamesFigure, signal: AbortSignal): Promise<Figure> {
  const found = await content(element, signal);
  const figure =
    isObject(found) && 'scenario' in found ? { ...found } : ({ scenario: found } as Record<string, unknown>);
  // A title and a sweep belong to the view that they were written for.
  if (element.view && 'view' in figure && element.view !== figure.view) {
    for (const key of ['title', 'caption', 'finding', 'choices', 'x', 'y']) delete figure[key];
  }
  for (const key of ['view', 'seed', 'runs', 'precision', 'estimator'] as const) {
    if (element[key] !== null && element[key] !== undefined) figure[key] = numeric(element[key]);
  }
  const { joint } = element;
  if (joint !== null && joint !== undefined)
    figure.joint = joint === 'false' ? false : joint === '' || joint === 'true' || joint;
  return figure as unknown as Figure;
}
