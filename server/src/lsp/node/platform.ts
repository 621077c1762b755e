import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { URI } from 'vscode-uri';
import { DiskFiles } from '../../cli/files';
import type { Platform } from '../platform';

export const nodePlatform: Platform = {
  readFile(uri) {
    const { scheme, fsPath } = URI.parse(uri);
    if (scheme !== 'file') throw new Error('it is neither open nor on disk');
    return new DiskFiles().read(fsPath);
  },

  startWorker(listener) {
    // The build puts the worker's bundle beside the one that holds this code.
    const worker = new Worker(join(__dirname, 'search-worker.js'));
    worker.on('message', listener.onMessage);
    worker.on('error', error => listener.onDeath(error.message));
    return { post: message => worker.postMessage(message), terminate: () => void worker.terminate() };
  },
};
