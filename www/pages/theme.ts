// The light and dark themes of our own pages, and of the figures on them.
const KEY = 'edgegames-theme';
const select = document.querySelector<HTMLSelectElement>('#theme')!;

/** Storage can be switched off, and then the choice lasts only for this visit. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export function applyTheme(): void {
  document.documentElement.dataset.theme = select.value;
  for (const figure of document.querySelectorAll('edge-games-figure'))
    figure.theme = (select.value || null) as typeof figure.theme;
}

select.value = withStorage((storage) => storage.getItem(KEY)) ?? '';
select.addEventListener('change', () => {
  withStorage((storage) => storage.setItem(KEY, select.value));
  applyTheme();
});
applyTheme();
