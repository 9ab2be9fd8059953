// The oldest browsers that we support. The build, the message for older ones and the tests all read them here.

/** Major and minor version. @type {Record<string, [number, number]>} */
export const OLDEST = { chrome: [111, 0], firefox: [115, 0], safari: [16, 4] };

const names = Object.entries(OLDEST).map(
  ([name, [major, minor]]) => `${name[0].toUpperCase()}${name.slice(1)} ${major}${minor ? `.${minor}` : ''}`,
);
export const OLDEST_IN_WORDS = names.join(', ');

/** For esbuild. */
export const SCRIPT_TARGETS = Object.entries(OLDEST).map(([name, version]) => name + version.join('.'));

/** For Lightning CSS, which packs a version into one number. */
export const STYLE_TARGETS = Object.fromEntries(
  Object.entries(OLDEST).map(([name, [major, minor]]) => [name, (major << 16) | (minor << 8)]),
);
