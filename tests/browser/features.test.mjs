// We cannot run the oldest browsers, so what the front end uses is looked up in MDN's tables of support.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';
import { OLDEST, OLDEST_IN_WORDS } from '../../scripts/browsers.mjs';
import { launch, open, root, serve } from './support.mjs';

const { api, css, javascript } = createRequire(import.meta.url)('@mdn/browser-compat-data');

function isTooNew(feature) {
  if (!feature?.__compat) return false;
  return Object.entries(OLDEST).some(([browser, [major, minor]]) => {
    const covers = ({ version_added: added, flags, prefix, alternative_name: otherName }) => {
      const [addedMajor, addedMinor = 0] = String(added).replace('≤', '').split('.').map(Number);
      return !flags && !prefix && !otherName && (addedMajor - major || addedMinor - minor) <= 0;
    };
    return ![feature.__compat.support[browser]].flat().some(covers);
  });
}

/** The entry for a name that TypeScript's own library declares, or nothing. */
function entryOf(node, checker, program) {
  const declaration = checker.getSymbolAtLocation(node)?.declarations?.[0];
  if (!declaration || !program.isSourceFileDefaultLibrary(declaration.getSourceFile())) return undefined;
  const name = node.text;
  if (!ts.isPropertyAccessExpression(node.parent) || node.parent.name !== node) {
    return ts.isTypeReferenceNode(node.parent)
      ? undefined
      : [name, api[name] ?? api[`_globals`]?.[name] ?? api.Window[name]];
  }
  // MDN lists a member under the class that has it, where TypeScript may declare it in a mixin.
  const classes = (type) => [type.symbol?.name, ...(type.getBaseTypes?.() ?? []).flatMap(classes)];
  const receiver = node.parent.expression;
  const owners = [
    receiver.getText(),
    declaration.parent.name?.text,
    ...classes(checker.getNonNullableType(checker.getTypeAtLocation(receiver))),
  ];
  for (const owner of owners) {
    const members = api[owner] ?? javascript.builtins[owner];
    const entry = members?.[name] ?? members?.[`${name}_static`];
    if (entry) return [`${owner}.${name}`, entry];
  }
}

test('the oldest browsers have every API that the source calls', () => {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(fileNames, options);
  const [checker, used] = [program.getTypeChecker(), new Map()];
  const visit = (node) => {
    const entry = ts.isIdentifier(node) && entryOf(node, checker, program);
    if (entry) used.set(...entry);
    ts.forEachChild(node, visit);
  };
  fileNames.forEach((name) => visit(program.getSourceFile(name)));
  assert.ok(used.size > 100);
  // www/explorer/clipboard.ts has a fallback for these.
  assert.deepEqual([...used.keys()].filter((name) => isTooNew(used.get(name))).sort(), [
    'Clipboard.write',
    'ClipboardItem',
  ]);
});

/** The properties, keywords, functions, selectors and at-rules of minified CSS that an oldest browser lacks. */
function tooNewIn(styles) {
  const used = [];
  for (const [, property, value] of styles.matchAll(/[{;]([\w-]+):([^;{}]*)(?=[;}])/g)) {
    used.push([property, css.properties[property]]);
    for (const word of value.match(/[a-z][\w-]*/g) ?? []) used.push([word, css.properties[property]?.[word]]);
  }
  for (const [, name] of styles.matchAll(/([\w-]+)\(/g)) used.push([name, css.types[name] ?? css.types.color[name]]);
  for (const [, name] of styles.matchAll(/:([\w-]+)(?=[^;{}]*\{)/g)) used.push([name, css.selectors[name]]);
  for (const [, name] of styles.matchAll(/@([\w-]+)/g)) used.push([name, css['at-rules'][name]]);
  return [...new Set(used.filter(([, feature]) => isTooNew(feature)).map(([name]) => name))];
}

test('the oldest browsers understand the built styles', async () => {
  assert.deepEqual(tooNewIn('a:has(b){color:light-dark(red,blue);field-sizing:content}'), [
    'field-sizing',
    'content',
    'light-dark',
    'has',
  ]);
  const [site, browser] = [await serve(), await launch()];
  try {
    const page = await open(browser, `${site.url}embed/frame.html?preset=fig2b`);
    const figure = await page.locator('[data-state=done]').evaluate((figure) => figure.constructor.styles.cssText);
    assert.match(figure, /--eg-background/);
    assert.deepEqual(tooNewIn(figure + readFileSync(join(root, 'dist/pages.css'), 'utf8')), []);
  } finally {
    await browser.close();
  }
});

test('the docs name the oldest browsers', () => {
  for (const file of ['README.md', 'docs/embedding.md'])
    assert.ok(readFileSync(join(root, file), 'utf8').includes(OLDEST_IN_WORDS), file);
});
