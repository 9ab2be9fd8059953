// Values to JSON text for the engine.
import { EdgeGamesError } from '../error.js';

export function toJson(value: unknown, field: string): string {
  try {
    return JSON.stringify(value) ?? 'null';
  } catch (error) {
    throw new EdgeGamesError(
      field,
      `this cannot be written as JSON (${String(error).split('\n')[0]}). Use plain objects, lists, text and numbers.`,
    );
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const sealed = new WeakMap<object, string>();

/** Promises that a population will not change, so that a large one is written only once. */
export function seal<T extends object>(population: T): T {
  sealed.set(population, JSON.stringify(population));
  return population;
}

export function scenarioJson(scenario: unknown): string {
  const { population, ...rest } = isObject(scenario) ? scenario : {};
  const known = isObject(population) && sealed.get(population);
  return known && Object.keys(rest).length > 0
    ? `${toJson(rest, 'scenario').slice(0, -1)},"population":${known}}`
    : toJson(scenario, 'scenario');
}

/** The error that the engine threw, as the public class. */
export function asError(thrown: unknown): Error {
  if (thrown instanceof EdgeGamesError) return thrown;
  const { field, message } = (thrown ?? {}) as { field?: string; message?: string };
  if (field !== undefined) return new EdgeGamesError(field, message ?? '');
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}
