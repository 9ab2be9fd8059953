// Links, embed code and recipes. The text is shown as well as copied, since a browser may refuse the clipboard.
import { html, nothing, type TemplateResult } from 'lit';
import { encodeLink } from '../link.js';
import type { Figure } from '../types.js';
import { copyText } from './clipboard.js';
import { alert, menu, type Html } from './form.js';
import { PANELS, type Figures, type Panel } from './panels.js';
import { FORMS as RECIPES, type Recipes } from './recipes.js';
import { stateJson, type State } from './state.js';

const FORMS = { script: 'A script and an element', iframe: 'An iframe, for sites that forbid scripts' };

async function embedCode(figure: Figure, form: string): Promise<string> {
  const json = JSON.stringify({ version: 1, ...figure });
  const folder = new URL('embed/', location.href).href;
  if (form === 'iframe')
    return `<iframe src="${folder}frame.html${await encodeLink(json)}" title="edgegames figure" width="680" height="620"></iframe>`;
  // Escaped so that no label can end the script element.
  const inline = `<script type="application/json">${json.replaceAll('<', '\\u003c')}</script>`;
  return `<script type="module" src="${folder}edgegames.js"></script>\n<edge-games-figure>${inline}</edge-games-figure>`;
}

/** The title of each dialog, and its hint. */
const SAME_DIGITS = 'It holds the scenario and the seed, so it gives the same digits for everyone.';
const ABOUT = {
  link: ['Link', SAME_DIGITS],
  embed: ['Embed code', SAME_DIGITS],
  python: ['Python', 'With the edgegames package installed, this gives the same digits.'],
  command: ['Command', 'In bash, zsh or Git Bash, with the edgegames command installed, this gives the same digits.'],
  methods: ['Methods sentence', 'Save the scenario too, for your supplement. It has what a sentence leaves out.'],
} as const;
type Subject = keyof typeof ABOUT;

export class Share {
  private shown?: { subject: Subject; text: string; status: string; failure?: string; figures?: Figures };
  private panel: Panel = 'fixation';
  private form = 'script';

  constructor(
    private readonly refresh: () => void,
    private readonly saveScenario: () => void,
  ) {}

  private async copy(subject: Subject, making: Promise<string>, figures?: Figures): Promise<void> {
    const copying = copyText(making);
    try {
      const text = await making;
      const copied = await copying;
      this.shown = {
        subject,
        text,
        figures,
        status: copied ? 'Copied to the clipboard.' : 'Select the text and copy it.',
      };
    } catch (error) {
      this.shown = { subject, text: '', figures, status: '', failure: (error as Error).message };
    }
    this.refresh();
  }

  link(state: State): void {
    void this.copy(
      'link',
      encodeLink(stateJson(state)).then((fragment) => new URL(fragment, location.href).href),
    );
  }

  embed(figures: Figures): void {
    if (!figures[this.panel]) this.panel = figures.fixation ? 'fixation' : 'evolution';
    void this.copy('embed', embedCode(figures[this.panel]!, this.form), figures);
  }

  /** `recipes` gives nothing while there is no result. `of` names that result, for those who cannot see where the buttons are. */
  recipeButtons(of: string, recipes: Recipes | undefined): TemplateResult {
    const button = ([form, label]: [keyof Recipes, string]) =>
      html`<button
        class="quiet"
        ?disabled=${!recipes}
        @click=${() => void this.copy(form, Promise.resolve(recipes![form]()))}
      >
        ${label}
      </button>`;
    return html`<div class="recipes" role="group" aria-label="Take ${of} further">
      ${(Object.entries(RECIPES) as [keyof Recipes, string][]).map(button)}
    </div>`;
  }

  private embedMenus(figures: Figures): Html {
    const panels = Object.fromEntries(Object.entries(PANELS).filter(([panel]) => figures[panel as Panel]));
    const choosePanel = (panel: string): void => {
      this.panel = panel as Panel;
      this.embed(figures);
    };
    const chooseForm = (form: string): void => {
      this.form = form;
      this.embed(figures);
    };
    return html`<div class="options">
      ${menu('Figure', panels, this.panel, choosePanel)} ${menu('Form', FORMS, this.form, chooseForm)}
    </div>`;
  }

  render(): Html {
    if (!this.shown) return nothing;
    const { subject, text, status, failure, figures } = this.shown;
    const [title, usualHint] = ABOUT[subject];
    const hint = failure
      ? 'A file holds the scenario alone. For the same digits, pass on the seed and the effort with it.'
      : usualHint;
    const close = (): void => {
      this.shown = undefined;
      this.refresh();
    };
    return html`<dialog aria-label=${title} @close=${close}>
      <h2>${title}</h2>
      <p class="hint">${hint}</p>
      ${figures ? this.embedMenus(figures) : nothing}
      ${failure ? alert(failure) : html`<textarea rows="7" readonly aria-label=${title} .value=${text}></textarea>`}
      <div class="actions">
        <span role="status">${status}</span>
        ${failure ? html`<button @click=${this.saveScenario}>Save as a file</button>` : nothing}
        <button class="primary" @click=${close}>Close</button>
      </div>
    </dialog>`;
  }
}
