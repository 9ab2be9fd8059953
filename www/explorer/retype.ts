// Keeps games in step with the edge types, when those are added, removed or replaced.

export type Game = Record<string, unknown>;

/** The last game of each kind at each place, so that trying another loses nothing. */
export const rememberedGames = new Map<string, Game>();

/** One edge type's share of a per-type game. */
interface Part {
  game: unknown;
  weight: unknown;
}

/** The parts of types that are gone. The next type to be added takes the first. */
export const spareParts: Part[] = [];

function withParts(game: Game, types: number, kept?: number[]): Game {
  if (!Array.isArray(game.games)) return game;
  const weights: unknown[] | undefined = Array.isArray(game.weights) ? game.weights : undefined;
  const old = game.games.map((own: unknown, i): Part => ({ game: own, weight: weights?.[i] }));
  const places = (kept ?? [...old.keys()]).slice(0, types);
  const parts = Array.from({ length: types }, (_, i) => old[places[i] ?? -1] ?? spareParts.shift() ?? old.at(-1));
  spareParts.unshift(...old.filter((_, i) => !places.includes(i)));
  return {
    ...game,
    games: parts.map((part) => part?.game),
    ...(weights ? { weights: parts.map((part) => part?.weight ?? 1) } : {}),
  };
}

/** A count of a removed type gets a name that the engine will point at, so that it never stands for another type. */
function renumbered(formula: string, types: number, kept: number[]): string {
  const isAdding = kept.length < types;
  const renamed = (letter: string, number: string): string => {
    const place = kept.indexOf(Number(number) - 1);
    if (place >= 0) return `${letter}${place + 1}`;
    return `${isAdding ? '' : 'removed_'}${letter}${number}`;
  };
  // A strategy's name inside count(…) stays, even if it looks like s1.
  const mention = /\b(count\s*\([^,)]*)(?:,\s*(\d+))?|\b([sg])(\d+)\b/g;
  return formula.replace(mention, (_, count?: string, type?: string, letter?: string, number?: string) => {
    if (count === undefined) return renamed(letter!, number!);
    return type === undefined ? count : `${count}, ${renamed('', type)}`;
  });
}

/** The game for a population with this many types. `kept` gives the old place of each type that stays. */
export function retyped(game: Game, types: number, kept?: number[]): Game {
  if (game.kind === 'per-type') return withParts(game, types, kept);
  return kept ? withFormulas(game, (formula) => renumbered(formula, types, kept)) : game;
}

/** The game with each of its own formulas changed. */
export function withFormulas(game: Game, change: (formula: string) => string): Game {
  if (game.kind !== 'formula') return game;
  const changed = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(changed) : typeof value === 'string' ? change(value) : value;
  const keys = ['a', 'b', 'payoffs'].filter((key) => key in game);
  return { ...game, ...Object.fromEntries(keys.map((key) => [key, changed(game[key])])) };
}
