// Keeps the state in the address, so that reload and Back work.
import { decodeLink, encodeLink } from '../link.js';
import { asState, EXAMPLE, stateJson, type State } from './state.js';

/** Changes to one control within this time are one step of the history. */
const SAME_STEP_MS = 1500;
/** Browsers limit how often the address may change. */
const PAUSE_MS = 150;

export class Address {
  private last = { path: '', time: -Infinity };
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly onState: (state: State) => void,
    private readonly onProblem: (message: string) => void,
  ) {
    addEventListener('popstate', () => void this.read());
  }

  async read(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.last.path = '';
    try {
      this.onState(location.hash ? asState(await decodeLink(location.hash)) : EXAMPLE);
    } catch (error) {
      this.onState(EXAMPLE);
      this.onProblem(`${(error as Error).message} The example is shown instead.`);
    }
  }

  write(state: State, path: string): void {
    clearTimeout(this.timer);
    const record = async (): Promise<void> => {
      const fragment = await encodeLink(stateJson(state));
      if (timer !== this.timer || fragment === location.hash) return;
      const sameStep = path === this.last.path && performance.now() - this.last.time < SAME_STEP_MS;
      history[sameStep ? 'replaceState' : 'pushState'](null, '', fragment);
      this.last = { path, time: performance.now() };
    };
    const warn = (error: Error): void => this.onProblem(`${error.message} A reload would lose it.`);
    const timer = setTimeout(() => void record().catch(warn), PAUSE_MS);
    this.timer = timer;
  }
}
