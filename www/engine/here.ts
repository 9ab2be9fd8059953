// Runs the engine on the page's own thread. That is only for printing, which takes its picture before a worker can answer.
import { Work } from '#wasm';
import { operations } from './operations.js';

let spell: { deadline: number; end: () => void } | undefined;

export const isHere = (): boolean => spell !== undefined;

/**
 * While `work` goes on, requests are answered at once, and so it proceeds without leaving the present task. This ends
 * when the work does, or when the time is up. What is left of it then goes to the workers.
 */
export async function withoutWorkers(milliseconds: number, work: () => Promise<unknown>): Promise<void> {
  await new Promise<void>((end) => {
    spell = { deadline: performance.now() + milliseconds, end };
    work().then(() => end(), end);
  });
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
  if (result === undefined) spell.end();
  return result;
}
