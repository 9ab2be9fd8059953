// Share links: "#v1." and then JSON, compressed with zlib and written in base64url. Its checksum finds a cut-off link.
import { EdgeGamesError } from './error.js';

const VERSION = 1;
/**
 * Firefox refuses an address of more than 1,048,576 characters, and this leaves over 8,000 for what precedes the #.
 * It binds only new links: longer ones exist, and open wherever the browser takes them.
 */
const MOST_CHARACTERS = 1_040_000;
/** Longer JSON is not worth the time to compress: it is a network, which shrinks less than it would have to. */
const MOST_JSON = 7_600_000;
const MOST_BYTES = 50_000_000;

async function pipe(bytes: BlobPart, through: CompressionStream | DecompressionStream): Promise<Blob> {
  const [reader, parts] = [new Blob([bytes]).stream().pipeThrough(through).getReader(), [] as BlobPart[]];
  for (let size = 0; size <= MOST_BYTES;) {
    const { done, value } = await reader.read();
    if (done) return new Blob(parts);
    parts.push(value);
    size += value.length;
  }
  throw new RangeError('too large');
}

/** The fragment, with its #. */
export async function encodeLink(json: string): Promise<string> {
  const tooLarge = new EdgeGamesError('link', 'this scenario is too large for a link. Save it as a file instead.');
  if (json.length > MOST_JSON) throw tooLarge;
  const bytes = new Uint8Array(await (await pipe(json, new CompressionStream('deflate'))).arrayBuffer());
  if (bytes.length > MOST_CHARACTERS * 0.75) throw tooLarge;
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return `#v${VERSION}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

export async function decodeLink(fragment: string): Promise<unknown> {
  const [, version, data = ''] = /^#v(\d+)\.(.*)$/.exec(fragment) ?? [];
  if (Number(version) > VERSION) {
    throw new EdgeGamesError(
      'link',
      `this link has version ${version}, and this page reads up to version ${VERSION}. Open it on a newer release.`,
    );
  }
  try {
    const bytes = Uint8Array.from(atob(data.replaceAll('-', '+').replaceAll('_', '/')), (character) =>
      character.charCodeAt(0),
    );
    return JSON.parse(await (await pipe(bytes, new DecompressionStream('deflate'))).text()) as unknown;
  } catch {
    throw new EdgeGamesError(
      'link',
      'this link is cut off or damaged. Copy the whole of it again, or ask for the scenario file.',
    );
  }
}
