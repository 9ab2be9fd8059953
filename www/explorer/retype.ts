// Keeps games in step with the edge types, when those are added, removed or replaced.

export type Game = Record<string, unknown>;

/** The last game of each kind at each place, so that trying another loses nothing. */
export const rememberedGames = new Map<string, Game>();

/** The game for a population with this many types. `kept` gives the old place of each type that stays. */
export function retyped(game: Game, types: number, kept?: number[]): Game {
  const fitted = (items: unknown[]) => Array.from({ length: types }, (_, i) => items[kept?.[i] ?? i] ?? items.at(-1));
  // A count of a removed type gets a name that the engine will point at, so that it never stands for another type.
  const renumbered = (formula: string, places: number[]) =>
    formula.replace(/\b([sg])(\d+)\b/g, (name, letter: string, number: string) => {
      const place = places.indexOf(Number(number) - 1);
      return place >= 0 ? `${letter}${place + 1}` : places.length < types ? name : `removed_${name}`;
    });
  const follow = (key: string, value: unknown): unknown => {
    if (['games', 'weights'].includes(key) && Array.isArray(value)) return fitted(value);
    return ['a', 'b'].includes(key) && typeof value === 'string' && kept ? renumbered(value, kept) : value;
  };
  return Object.fromEntries(Object.entries(game).map(([key, value]) => [key, follow(key, value)]));
}
