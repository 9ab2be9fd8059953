// Runs the examples in the README and in docs/.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, dirname, join } from 'node:path';
import { test } from 'node:test';
import { setUpProgram } from '../../scripts/toolchain.mjs';
import { close, COMMAND, command, drop, launch, open, root, serve } from './support.mjs';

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
  // The guide's are files, which its own commands run.
  const reference = files.filter((file) => file !== 'docs/guide.md');
  assert.ok(blocks('json', reference).length >= 3);
  for (const example of blocks('json', reference))
    assert.ok(
      JSON.parse(command(['figure', '--runs', 100, '--format', 'json'], JSON.parse(example))).table.rows.length > 0,
    );
});

/** Where a reader works: a folder with the examples, and the command on PATH. */
function workplace(t) {
  const cwd = mkdtempSync(join(tmpdir(), 'edgegames-docs-'));
  t.after(() => rmSync(cwd, { recursive: true }));
  cpSync(join(root, 'examples'), join(cwd, 'examples'), { recursive: true });
  return { cwd, env: { ...process.env, PATH: dirname(COMMAND) + delimiter + process.env.PATH } };
}

test('the shell examples of the command run as written', (t) => {
  const options = { ...workplace(t), stdio: ['ignore', 'ignore', 'pipe'] };
  const examples = blocks('sh').filter((example) => example.startsWith('edgegames '));
  assert.ok(examples.length >= 4);
  for (const example of examples) execFileSync(setUpProgram('SH'), ['-e', '-c', example], options);
});

/** What a line of shell leaves on a terminal. Standard error goes by way of a file, which spares it the progress bar. */
function atTerminal(line, place) {
  const inTerminal = 'import pty, sys; pty.spawn(sys.argv[1:])';
  const args = ['-c', inTerminal, setUpProgram('SH'), '-c', `${line} 2>stderr.txt`];
  const printed = execFileSync(setUpProgram('PYTHON'), args, { ...place, input: '', encoding: 'utf8' });
  return readFileSync(join(place.cwd, 'stderr.txt'), 'utf8') + printed.replaceAll('\r\n', '\n');
}

const skip = process.platform === 'win32' && 'Python cannot open a terminal on Windows';
test('the command prints at a terminal what the docs show', { skip }, (t) => {
  const place = workplace(t);
  const examples = blocks('console').filter((example) => example.startsWith('$ '));
  assert.ok(examples.length >= 6);
  for (const example of examples) {
    const [, line, shown] = example.match(/^\$ (.*?)\n(.*)/s);
    assert.equal(atTerminal(line, place), shown, line);
  }
});

const tasksOfGuide = () =>
  read('docs/guide.md')
    .split(/^## /m)
    .filter((section) => section.includes('**On the page,**'));

test('the guide shows its input files as they are', () => {
  const inputs = tasksOfGuide().flatMap((task) => [
    ...task.matchAll(/\]\(\.\.\/(examples\/.*?)\).*?```(?:text|json)\n(.*?)```/gs),
  ]);
  assert.ok(inputs.length >= 3);
  for (const [, file, shown] of inputs) assert.ok(read(file).startsWith(shown), file);
});

test('the page shows what the guide quotes, after its clicks', async () => {
  const office = { way: 'My own network', file: 'examples/office.csv' };
  const clicks = [
    office,
    { ...office, panel: '#ties' },
    { way: 'A long run', file: 'examples/lattice.json' },
    { way: 'Three strategies', file: 'examples/optional.json', panel: '#invasion' },
    { ...office, runs: '10000' },
  ];
  const quotes = tasksOfGuide().map((task) => task.match(/^> (.*)/m)[1]);
  assert.equal(quotes.length, clicks.length);
  const [site, browser] = [await serve(), await launch()];
  try {
    for (const [i, { way, file, panel = '.findings', runs }] of clicks.entries()) {
      const page = await open(browser, site.url);
      await page.getByRole('button', { name: way }).click();
      await drop(page, basename(file), read(file));
      if (runs) {
        await page.getByText(basename(file)).first().waitFor();
        await page.getByRole('button', { name: 'More controls' }).click();
        await page.getByRole('combobox', { name: 'Effort' }).selectOption('This many runs');
        await page.getByLabel('Runs for each dot').fill(runs);
        await page.keyboard.press('Tab');
      }
      await page.locator(panel).scrollIntoViewIfNeeded();
      // The cells of a table's row have no spaces between them.
      const words = quotes[i].split(' ').map((word) => word.replace(/[.*+?^$|()[\]{}\\]/g, '\\$&'));
      const hasText = new RegExp(`${words.join('\\s*')}(?!\\d)`);
      await page.locator(panel, { hasText }).waitFor();
      await close(page);
    }
  } finally {
    await browser.close();
  }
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

/** The anchors that GitHub gives to a page's headings. */
function anchors(file) {
  const prose = read(file).replace(/```.*?```/gs, '');
  return [...prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
}

test('links within the docs lead to a file, and to a heading in it', () => {
  const links = files.flatMap((file) =>
    [...read(file).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
      file,
      target: path ? join(dirname(file), path) : file,
      anchor,
    })),
  );
  assert.ok(links.filter(({ anchor }) => anchor).length > 10);
  const isBroken = ({ target, anchor }) =>
    !existsSync(join(root, target)) || (anchor !== undefined && !anchors(target).includes(anchor));
  assert.deepEqual(links.filter(isBroken), []);
});
