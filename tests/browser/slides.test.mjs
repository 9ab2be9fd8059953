// Figures on slides and on paper.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { close, launch, open, PRESETS, serve } from './support.mjs';

const slide = (
  scale,
) => `<!doctype html><meta charset="utf-8"><script type="module" src="/lab/games/embed/edgegames.js"></script>
  <div style="width: 600px; transform: scale(${scale}); transform-origin: 0 0"><edge-games-figure preset="fig1" controls></edge-games-figure></div>`;
const pages = Object.fromEntries([0.6, 1, 1.7].map((scale) => [`/${scale}.html`, slide(scale)]));
const [site, browser] = [await serve({ pages }), await launch()];
after(() => browser.close());

test('in a scaled container the pointer finds the same nodes, and the arrow keys stay in the figure', async () => {
  const found = [];
  for (const path of Object.keys(pages)) {
    const page = await open(browser, site.origin + path);
    await page.locator('[data-state=done]').waitFor();
    const { x, y, width, height } = await page.locator('canvas.plot').boundingBox();
    const nodes = [];
    for (let i = 0; i < 25; i++) {
      await page.mouse.move(x + width * (0.2 + 0.15 * (i % 5)), y + height * (0.2 + 0.15 * Math.floor(i / 5)));
      nodes.push(await page.locator('.selected').textContent());
    }
    found.push(nodes);

    await page.evaluate(() => addEventListener('keydown', ({ key }) => (window.turned ??= []).push(key)));
    await page.locator('canvas.plot').press('ArrowRight');
    await page.getByRole('slider').first().press('ArrowLeft');
    await page.keyboard.press('n');
    assert.deepEqual(await page.evaluate(() => window.turned), ['n']);
    await close(page);
  }
  assert.ok(new Set(found[1]).size > 3);
  assert.deepEqual(found[0], found[1]);
  assert.deepEqual(found[2], found[1]);
});

test('a printed gallery has every figure, also those that were never in view', async () => {
  const page = await open(browser, `${site.url}gallery.html`);
  await page.locator('#fig1 [data-state=done]').waitFor();
  // This listener comes after the figures' own, and so sees what the printer will.
  await page.evaluate(() =>
    addEventListener('beforeprint', () => {
      window.printed = [...document.querySelectorAll('edge-games-figure')].map(({ preset, state, shadowRoot }) => ({
        preset,
        isDrawn:
          shadowRoot.querySelector('canvas.plot')?.style.width > '' || shadowRoot.querySelector('table') !== null,
        isHonest: (state === 'done') !== shadowRoot.textContent.includes('before its simulation had finished'),
      }));
    }),
  );
  await page.pdf();
  const printed = await page.evaluate(() => window.printed);
  assert.equal(printed.length, PRESETS.length);
  assert.deepEqual(
    printed.filter(({ isDrawn, isHonest }) => !isDrawn || !isHonest),
    [],
  );
  await close(page);
});
