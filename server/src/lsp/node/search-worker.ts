import { setImmediate } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import { serveJobs } from '../search/serve-jobs';

const port = parentPort!;
port.on('message', serveJobs({ post: message => port.postMessage(message), nextTurn: () => setImmediate() }));
