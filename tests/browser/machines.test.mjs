// What differs on other people's machines: old browsers, themes, the clipboard, long links and old Nodes.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { close, FIREFOX_LIMIT, LABOR, launch, linkTo, open, root, serve, stateOfLength } from './support.mjs';

const [site, browser] = [await serve(), await launch()];
after(() => browser.close());

const QUICK = { scenario: LABOR, seed: 1, runs: 100 };
const MESSAGE = /needs Chrome 111, Firefox 115, Safari 16\.4 or later/;
const WITHOUT = {
  // In a module's code, 253 starts a SIMD instruction.
  SIMD: () => (WebAssembly.validate = (bytes) => !bytes.includes(253)),
  WebAssembly: () => delete window.WebAssembly,
  CompressionStream: () => delete window.CompressionStream,
  toSpliced: () => delete Array.prototype.toSpliced,
  'color-mix': () => (CSS.supports = () => false),
};

test('each page tells an old browser so', async () => {
  for (const path of ['', 'gallery.html', 'embed/frame.html?preset=fig2b']) {
    const page = await open(browser, site.url + path, { before: WITHOUT.SIMD });
    assert.match(await page.locator('main').innerText(), MESSAGE);
    assert.equal(await page.locator('edge-games-figure, edge-games-explorer').count(), 0);
    await close(page);
  }
});

test('the element and the API tell an old browser so, whichever feature it lacks', async () => {
  site.pages['/lab.html'] = `<script type="module" src="${site.url}embed/edgegames.js"></script>
    <edge-games-figure preset="fig2b"></edge-games-figure>
    <script>window.failure = new Promise((heard) => addEventListener('error', heard, true));</script>`;
  for (const [feature, before] of Object.entries(WITHOUT)) {
    const page = await open(browser, `${site.origin}/lab.html`, { before });
    assert.match(await page.locator('[data-state=error]').getByRole('alert').textContent(), MESSAGE, feature);
    const fields = await page.evaluate(
      async ([url, scenario]) => [
        (await window.failure).detail.field,
        await (await import(url)).theory(scenario).catch((error) => error.field),
      ],
      [`${site.url}embed/edgegames.js`, LABOR],
    );
    assert.deepEqual(fields, ['browser', 'browser'], feature);
    await close(page);
  }
});

test("the page and its plots follow the system's theme, and the reader's choice over it", async () => {
  const page = await open(browser, linkTo(site, QUICK));
  const papers = { light: [255, 255, 255], dark: [23, 29, 38] };
  for (const [colorScheme, choice] of [
    ['dark', ''],
    ['dark', 'light'],
    ['light', 'dark'],
    ['light', ''],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.getByLabel('Theme').selectOption(choice);
    const paper = papers[choice || colorScheme].join(', ');
    assert.equal(await page.locator('.bar').evaluate((bar) => getComputedStyle(bar).backgroundColor), `rgb(${paper})`);
    await page.waitForFunction((paper) => {
      const canvas = document.querySelector('#sigma edge-games-figure')?.shadowRoot.querySelector('canvas');
      return canvas?.getContext('2d').getImageData(0, 0, 1, 1).data.slice(0, 3).join(', ') === paper;
    }, paper);
  }
  await close(page);
});

/** Safari's rule: a write is refused unless it starts while the click is being handled. */
function writeOnlyInClick() {
  for (const name of ['write', 'writeText']) {
    const write = navigator.clipboard[name].bind(navigator.clipboard);
    navigator.clipboard[name] = (data) =>
      window.event?.type === 'click' ? write(data) : Promise.reject(new DOMException('late', 'NotAllowedError'));
  }
}

test("Copy link works by Safari's rule, without ClipboardItem, and without a clipboard", async () => {
  // Each link is new, so that an earlier copy cannot pass for it.
  let seed = 0;
  for (const [before, isCopied] of [
    [writeOnlyInClick, true],
    [() => delete window.ClipboardItem, true],
    [() => delete Navigator.prototype.clipboard, false],
  ]) {
    const page = await open(browser, linkTo(site, { ...QUICK, seed: ++seed }), { before });
    await page.locator('.verdict').waitFor();
    await page.getByRole('button', { name: 'Copy link' }).click();
    const link = await page.locator('dialog textarea').inputValue();
    assert.ok(link.startsWith(`${site.url}#v1.`));
    assert.match(await page.locator('dialog [role=status]').textContent(), isCopied ? /Copied/ : /Select the text/);
    if (isCopied) assert.equal(await page.evaluate(() => navigator.clipboard.readText()), link);
    await close(page);
  }
});

test("a link past Firefox's limit still opens, but a file is offered in place of a new one", async () => {
  const state = stateOfLength(FIREFOX_LIMIT + 10_000);
  assert.ok(linkTo(site, state).length > FIREFOX_LIMIT);
  const page = await open(browser, linkTo(site, state));
  await page.locator('.verdict').waitFor();
  await page.getByRole('button', { name: 'Copy link' }).click();
  assert.match(await page.locator('dialog').getByRole('alert').textContent(), /too large for a link/);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Save as a file' }).click(),
  ]);
  assert.deepEqual(JSON.parse(readFileSync(await download.path())), state.scenario);
  await close(page);
});

test('a Node without getBuiltinModule is told so', () => {
  const input = "delete process.getBuiltinModule; await import('edgegames');";
  const { stderr } = spawnSync(process.execPath, ['--input-type=module'], { input, cwd: root, encoding: 'utf8' });
  assert.match(stderr, /^Error: edgegames needs Node .* 22\.3 or later\. This is v\d/m);
});
