// Stands in for <edge-games-figure> in a browser that is too old for it, and says so in its place.
import { alertFor } from './browsers.js';
import type { EdgeGamesError } from './error.js';

export function defineStandIn(problem: EdgeGamesError): void {
  class StandIn extends HTMLElement {
    readonly state = 'error';
    readonly data = null;

    connectedCallback(): void {
      if (!this.shadowRoot) this.attachShadow({ mode: 'open' }).append(alertFor(problem.reason));
      this.dataset.state = this.state;
      this.restart();
    }

    stop(): void {
      // Nothing runs.
    }

    /** Fails later, as the real element does, so that the page's scripts can listen first. */
    restart(): void {
      setTimeout(() => this.dispatchEvent(new CustomEvent('error', { detail: problem, composed: true })));
    }

    export(): Promise<Blob> {
      return Promise.reject(problem);
    }
  }
  if (!customElements.get('edge-games-figure')) customElements.define('edge-games-figure', StandIn);
}
