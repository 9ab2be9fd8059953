/** During a drag, a draft younger than this is left to finish, and simulations wait this long for the drag to rest. */
export const SETTLE_MS = 120;

/** Resolves in a later task. */
export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

export const FRAME_MS = 20;
