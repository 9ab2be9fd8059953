/** A problem with the input. Its message starts with the field, and gives the remedy. */
export class EdgeGamesError extends Error {
  override readonly name = 'EdgeGamesError';

  /**
   * @param field Where the problem is: a path such as `population.degrees[1]`, or a place such as `line 12`.
   * @param reason The message without the field.
   */
  constructor(
    readonly field: string,
    readonly reason: string,
  ) {
    super(`${field}: ${reason}`);
  }
}
