// Finding and starting programs on Linux, macOS and Windows. The system is an argument, so that tests can simulate one.
import { statSync } from 'node:fs';
import { posix, win32 } from 'node:path';

/** @typedef {{ platform: string, env: NodeJS.ProcessEnv, isFile: (path: string) => boolean }} System */

/** @param {NodeJS.ProcessEnv} [env] @returns {System} */
export function thisSystem(env = process.env) {
  /** @param {string} path */
  function isFile(path) {
    try {
      return statSync(path).isFile();
    } catch {
      return false;
    }
  }
  return { platform: process.platform, env, isFile };
}

/**
 * Windows ignores the case of a variable's name. Of `PATH` and `Path`, Node passes on the first in sorted order.
 * @param {string} name @param {System} system @returns {string | undefined}
 */
function variable(name, { platform, env }) {
  if (platform !== 'win32') return env[name];
  const spellings = Object.keys(env).filter((key) => key.toUpperCase() === name.toUpperCase());
  return env[spellings.sort()[0]];
}

/** @param {string} name @param {System} system @returns {string | undefined} */
export function onPath(name, system) {
  const isWindows = system.platform === 'win32';
  const { delimiter, join } = isWindows ? win32 : posix;
  // npm puts a shell script without an ending beside each `.cmd`, and Windows cannot start that one.
  const endings = isWindows ? (variable('PATHEXT', system) ?? '.COM;.EXE;.BAT;.CMD').toLowerCase().split(';') : [''];
  const folders = (variable('PATH', system) ?? '').split(delimiter).filter(Boolean);
  return folders
    .map((folder) => (isWindows ? folder.replaceAll('"', '') : folder))
    .flatMap((folder) => endings.map((ending) => join(folder, name + ending)))
    .find(system.isFile);
}

/**
 * What the tests need, by the variable that can name it: its names on PATH, and its places under the folders of
 * applications.
 * @type {Record<string, { names: string[], darwin?: string[], win32?: string[] }>}
 */
const PROGRAMS = {
  CHROMIUM: {
    names: ['chromium', 'google-chrome', 'chromium-browser', 'chrome'],
    darwin: ['Google Chrome.app/Contents/MacOS/Google Chrome', 'Chromium.app/Contents/MacOS/Chromium'],
    win32: ['Google/Chrome/Application/chrome.exe', 'Chromium/Application/chrome.exe'],
  },
  CHROMEDRIVER: { names: ['chromedriver'] },
  FIREFOX: {
    names: ['firefox-esr', 'firefox'],
    darwin: ['Firefox.app/Contents/MacOS/firefox'],
    win32: ['Mozilla Firefox/firefox.exe'],
  },
  PYTHON: { names: ['python3', 'python'] },
  SH: { names: ['sh'], win32: ['Git/bin/sh.exe', 'Programs/Git/bin/sh.exe'] },
};

/** @param {System} system @returns {string[]} */
function applicationFolders(system) {
  if (system.platform === 'win32') {
    return ['ProgramFiles', 'ProgramFiles(x86)', 'LocalAppData'].flatMap((name) => variable(name, system) ?? []);
  }
  return system.env.HOME ? ['/Applications', posix.join(system.env.HOME, 'Applications')] : ['/Applications'];
}

/** @param {string} program a key of `PROGRAMS` @param {System} system @returns {string | undefined} */
export function locate(program, system) {
  const { names, [system.platform]: places = [] } = PROGRAMS[program];
  const { join } = system.platform === 'win32' ? win32 : posix;
  const installed = places.flatMap((place) => applicationFolders(system).map((folder) => join(folder, place)));
  // An application goes before PATH, where package managers put wrappers that a driver cannot start.
  return (
    variable(program, system) ||
    installed.find(system.isFile) ||
    names.map((name) => onPath(name, system)).find(Boolean)
  );
}

/**
 * How to spawn a command. Only Windows' batch files go through a shell, which splits what is not in quotes.
 * @param {string} command @param {string[]} args @param {System} system
 * @returns {{ file: string, args: string[], shell: boolean }}
 */
export function invocation(command, args, system) {
  const file = (system.platform === 'win32' && onPath(command, system)) || command;
  if (!/\.(cmd|bat)$/i.test(file)) return { file, args, shell: false };
  return { file: [file, ...args].map((word) => `"${word.replaceAll('"', '""')}"`).join(' '), args: [], shell: true };
}
