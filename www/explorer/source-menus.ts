// The importer's menus for how a file is opened: its format, its sheet, its encoding, and the layout of its table.
import { html, nothing, type TemplateResult } from 'lit';
import type { Layout, NetworkFormat, NetworkOptions, NetworkReading } from '../types.js';
import { menu } from './form.js';

const FORMATS: Record<NetworkFormat, string> = {
  dot: 'DOT',
  'edge-list': 'A table in text',
  excel: 'Excel',
  gexf: 'GEXF',
  gml: 'GML',
  graph6: 'graph6 or sparse6',
  graphml: 'GraphML',
  konect: 'KONECT',
  leda: 'LEDA',
  lgl: 'LGL',
  matlab: 'MATLAB',
  'matrix-market': 'Matrix Market',
  multinet: 'multinet',
  muxviz: 'muxViz',
  'node-link-json': 'Node-link JSON',
  numpy: 'NumPy or SciPy',
  opendocument: 'OpenDocument',
  pajek: 'Pajek',
  sif: 'SIF',
  tgf: 'TGF',
  'ucinet-dl': 'UCINET DL',
};

/** The setting that asks for the format of this reading. */
export function formatOf({ format }: NetworkReading): NetworkFormat {
  return format.toLowerCase().replaceAll(' ', '-') as NetworkFormat;
}

const LAYOUTS: Record<Layout, string> = {
  edges: 'An edge in each row',
  matrix: 'An adjacency matrix',
  neighbours: 'A node and its neighbours',
  relations: 'A column for each relation',
};

const ENCODINGS = {
  'UTF-8': 'UTF-8',
  'windows-1252': 'Western (Windows-1252)',
  macintosh: 'Western (Mac Roman)',
  'windows-1250': 'Central European (Windows-1250)',
  'windows-1257': 'Baltic (Windows-1257)',
  'windows-1254': 'Turkish (Windows-1254)',
  'windows-1251': 'Cyrillic (Windows-1251)',
  'KOI8-R': 'Cyrillic (KOI8-R)',
  'windows-1253': 'Greek (Windows-1253)',
  'windows-1255': 'Hebrew (Windows-1255)',
  'windows-1256': 'Arabic (Windows-1256)',
  'windows-874': 'Thai (Windows-874)',
  GBK: 'Simplified Chinese (GBK)',
  Big5: 'Traditional Chinese (Big5)',
  Shift_JIS: 'Japanese (Shift JIS)',
  'EUC-JP': 'Japanese (EUC-JP)',
  'EUC-KR': 'Korean (EUC-KR)',
};

/** What was decided about one reading of a table does not hold for another. */
const AFRESH: NetworkOptions = { columns: undefined, header: undefined, types: undefined, twoMode: undefined };

/** Without a reading, the file was refused, and another format, encoding or layout may be what it needs. */
export function sourceMenus(
  reading: NetworkReading | undefined,
  choices: NetworkOptions,
  read: (change: NetworkOptions) => void,
): TemplateResult {
  const field = (
    label: string,
    items: Record<string, string>,
    now: string | undefined,
    to: (value: string) => NetworkOptions,
  ) =>
    html`<label
      >${label} ${menu(label, now ? items : { '': 'Detect', ...items }, now ?? '', (value) => read(to(value)))}</label
    >`;
  const format = field('Format', FORMATS, choices.format ?? (reading && formatOf(reading)), (name) => ({
    ...AFRESH,
    layout: undefined,
    format: name as NetworkFormat,
  }));
  const sheets = Object.fromEntries((reading?.sheets ?? []).map((name) => [name, name]));
  const sheet = field('Sheet', sheets, choices.sheet ?? reading?.sheet, (name) => ({
    ...AFRESH,
    layout: undefined,
    sheet: name,
  }));
  const layout = field('Layout', LAYOUTS, choices.layout ?? reading?.layout, (name) => ({
    ...AFRESH,
    layout: name as Layout,
  }));
  const encoding = field('Encoding', ENCODINGS, choices.encoding ?? reading?.encoding, (name) => ({
    types: undefined,
    encoding: name,
  }));
  return html`<div class="source-menus">
    ${format} ${Object.keys(sheets).length > 1 ? sheet : nothing} ${!reading || reading.layout ? layout : nothing}
    ${!reading || reading.encoding ? encoding : nothing}
  </div>`;
}
