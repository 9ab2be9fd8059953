// Runs the engine on the page's own thread. That is only for printing, which takes its picture before a worker can answer.
import { Work } from '#wasm';
import { operations } from './operations.js';

let spell: { deadline: number; idleTurns: number } | undefined;

export const isHere = (): boolean => spell !== undefined;

/** Work that has made no request for this many turns of the microtask queue has ended, or waits for a later task. */
const MOST_IDLE_TURNS = 500;

/**
 * For this long, requests are answered at once, so that the work which `start` begins goes on without leaving the present
 * task. Whatever is left of it then goes to the workers.
 */
export async function withoutWorkers(milliseconds: number, start: () => void): Promise<void> {
  spell = { deadline: performance.now() + milliseconds, idleTurns: 0 };
  start();
  while (spell.idleTurns++ < MOST_IDLE_TURNS) await Promise.resolve();
  spell = undefined;
}

/** A draft is the least that is worth printing, so it may take this much longer. */
const DRAFT_GRACE_MS = 3000;

/** The result of a request, or nothing if it has to go to a worker. */
export function answerHere(operation: string, input: unknown): unknown {
  const start = (operations as Record<string, ((input: never) => unknown) | undefined>)[operation];
  if (!spell || !start) return undefined;
  const deadline = spell.deadline + (operation === 'draft' ? DRAFT_GRACE_MS : 0);
  let result: unknown;
  let work: Work | undefined;
  try {
    while (result === undefined && performance.now() < deadline) {
      result = work ? work.advance() : start(input as never);
      if (result instanceof Work) [work, result] = [result, undefined];
    }
  } catch {
    // A worker will meet the same refusal, and report it.
  }
  work?.free();
  spell.idleTurns = 0;
  return result;
}
