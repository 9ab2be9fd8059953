// What a game's `total`, `shared` and `groups`, and the weights of the ties, make of its description.
import type { Field, Kind } from './kinds.js';
import type { Game } from './retype.js';

const hasControl = (kind: Kind, key: string): boolean => kind.fields.some((field) => field.key === key && field.label);

/** Without `total` while a player has only its own group, over which a mean changes nothing. */
export function fieldsThatMatter(kind: Kind, game: Game): Field[] {
  const isOneGroup = hasControl(kind, 'groups') && game.groups !== 'all';
  return kind.fields.filter(({ key }) => key !== 'total' || !isOneGroup);
}

function pairwiseSentences(kind: Kind, game: Game, isWeighted: boolean): string[] {
  if (game.shared === true) {
    return [`A cooperator pays C once, and B is split among its ties ${isWeighted ? 'by weight' : 'equally'}.`];
  }
  if (game.total === 'mean') {
    return [kind.doc, `A player's payoff is the ${isWeighted ? 'weighted mean' : 'mean'} over its ties.`];
  }
  return isWeighted ? [kind.doc, "Each tie's payoff is multiplied by its weight."] : [kind.doc];
}

function groupSentences(kind: Kind, game: Game, isWeighted: boolean): string[] {
  const sentences = [kind.doc];
  if (game.groups === 'all') {
    const total = game.total === 'mean' ? 'mean' : 'sum';
    sentences.push(`A player plays and pays in its own group and in each neighbour's, and gets the ${total}.`);
  }
  if (isWeighted) sentences.push('The weights of the ties change who is copied, and not these payoffs.');
  return sentences;
}

/** The payoffs of a game with a benefit and a cost, in words. */
export function description(kind: Kind, game: Game, isWeighted: boolean): string {
  const isPairwise = hasControl(kind, 'total') && !hasControl(kind, 'groups');
  return (isPairwise ? pairwiseSentences : groupSentences)(kind, game, isWeighted).join(' ');
}
