import type { FromWorker, ToWorker } from './search/messages';

/** All that the server needs from Node or from a browser. */
export interface Platform {
  /** The saved text of a file that is not open. Throws where there is none. */
  readFile(uri: string): string;
  /** Starts a thread that runs `serveJobs`. */
  startWorker(listener: WorkerListener): WorkerHandle;
}

export interface WorkerListener {
  onMessage(message: FromWorker): void;
  /** The thread has ended by itself. */
  onDeath(cause: string): void;
}

export interface WorkerHandle {
  post(message: ToWorker): void;
  terminate(): void;
}
