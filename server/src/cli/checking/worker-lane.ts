import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { type FileReport, uncheckedReport } from '../report';
import type { CheckRequest } from './check-file';
import type { Monitor } from './monitor';
import type { WorkerData, WorkerMessage } from './worker';

/** Checks one file after another on a worker thread. A worker that dies costs its file alone, and is replaced. */
export class WorkerLane {
  private worker?: Worker;
  private current?: { path: string; resolve: (report: FileReport) => void };

  constructor(
    private readonly request: CheckRequest,
    private readonly monitor: Monitor,
  ) {
    monitor.listen();
  }

  check(path: string): Promise<FileReport> {
    return new Promise(resolve => {
      this.current = { path, resolve };
      (this.worker ??= this.start()).postMessage(path);
    });
  }

  close(): void {
    void this.worker?.terminate();
  }

  private start(): Worker {
    const workerData: WorkerData = { request: this.request, interruption: this.monitor.interruption };
    let cause = 'its worker thread ended';
    return new Worker(join(__dirname, 'cli-worker.js'), { workerData })
      .on('message', (message: WorkerMessage) => {
        if ('report' in message) this.current?.resolve(message.report);
        else if (this.monitor.isDue) this.monitor.show(message.progress);
      })
      .on('error', ({ code, message }: NodeJS.ErrnoException) => {
        cause = `its worker thread ${code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'ran out of memory' : `failed (${message})`}`;
      })
      .on('exit', () => {
        this.worker = undefined;
        this.current?.resolve(uncheckedReport(this.current.path, cause));
      });
  }
}
