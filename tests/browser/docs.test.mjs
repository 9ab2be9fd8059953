// Runs the examples in the README and in docs/.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { test } from 'node:test';
import { setUpProgram } from '../../scripts/toolchain.mjs';
import { close, COMMAND, command, launch, open, root, serve } from './support.mjs';

const files = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (file) => readFileSync(join(root, file), 'utf8');
const blocks = (language, from = files) =>
  from.flatMap((file) =>
    [...read(file).matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map((match) => match[1]),
  );

test('the JavaScript examples print what their comments say', () => {
  const examples = blocks('js', ['docs/api.md']);
  assert.ok(examples.length >= 3);
  for (const example of examples) {
    const printed = execFileSync(process.execPath, ['--input-type=module'], {
      input: example,
      cwd: root,
      encoding: 'utf8',
    });
    assert.deepEqual(
      printed.trim().split('\n'),
      [...example.matchAll(/console\.log\(.*\/\/ (.*)/g)].map((match) => match[1]),
    );
  }
});

test('the JSON examples are scenarios or figures', () => {
  assert.ok(blocks('json').length >= 3);
  for (const example of blocks('json'))
    assert.ok(
      JSON.parse(command(['figure', '--runs', 100, '--format', 'json'], JSON.parse(example))).table.rows.length > 0,
    );
});

test('the shell examples of the command run as written', () => {
  const folder = mkdtempSync(join(tmpdir(), 'edgegames-docs-'));
  cpSync(join(root, 'examples'), join(folder, 'examples'), { recursive: true });
  const examples = blocks('sh').filter((example) => example.startsWith('edgegames '));
  assert.ok(examples.length >= 4);
  const env = { ...process.env, PATH: dirname(COMMAND) + delimiter + process.env.PATH };
  for (const example of examples)
    execFileSync(setUpProgram('SH'), ['-e', '-c', example], { cwd: folder, env, stdio: ['ignore', 'ignore', 'pipe'] });
  rmSync(folder, { recursive: true });
});

test('the HTML examples show their figures', async () => {
  const [site, browser] = [
    await serve({ prefix: '/', pages: { '/my-scenario.json': read('examples/labor.json') } }),
    await launch(),
  ];
  try {
    assert.ok(blocks('html').length >= 4);
    for (const example of blocks('html')) {
      site.pages['/example.html'] =
        `<meta charset="utf-8"><script type="module" src="embed/edgegames.js"></script>${example.replaceAll('https://example.org', site.origin)}`;
      const page = await open(browser, `${site.origin}/example.html`);
      const figures = (example.includes('<iframe') ? page.frameLocator('iframe') : page).locator('edge-games-figure');
      await figures.first().waitFor();
      for (const figure of await figures.all()) await figure.locator('canvas.plot').waitFor();
      if (example.includes('<output')) await page.locator('output:not(:empty)').waitFor();
      await close(page);
    }
  } finally {
    await browser.close();
  }
});

test('links within the docs lead somewhere', () => {
  const links = files.flatMap((file) =>
    [...read(file).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map((match) => join(root, dirname(file), match[1])),
  );
  assert.ok(links.length > 10);
  assert.deepEqual(
    links.filter((path) => !existsSync(path)),
    [],
  );
});
