// All that a worker can be asked to do: the operations on a scenario, and the reading of files.
import { initSync as startReaders, readMatrix, readNetwork, readPayoffs } from '#readers';
import { operations } from './operations.js';

export interface FileToRead {
  /** It comes with each file, so that any worker can read one. A worker starts it once. */
  readers: WebAssembly.Module;
  bytes: Uint8Array;
  options: string;
}

function read<T>(file: FileToRead, reader: (bytes: Uint8Array, options: string) => T): T {
  startReaders({ module: file.readers });
  return reader(file.bytes, file.options);
}

export const requests = {
  ...operations,
  readNetwork: (file: FileToRead) => read(file, readNetwork),
  readPayoffs: (file: FileToRead) => read(file, readPayoffs),
  readMatrix: (file: FileToRead) => read(file, readMatrix),
};

export type Operation = keyof typeof requests;
export type Input<O extends Operation> = Parameters<(typeof requests)[O]>[0];
export type Output<O extends Operation> = O extends 'batch'
  ? Float64Array
  : O extends 'readNetwork'
    ? string[]
    : string;
