import { resolve } from 'node:path';
import { URI } from 'vscode-uri';
import { DiskFiles } from '../../cli/files';
import { Session } from '../dap/session';
import type { DebugHost } from '../load';
import { isUri } from '../protocol';

const disk: DebugHost = {
  locate: path => (isUri(path) ? URI.parse(path) : URI.file(resolve(path))).toString(),
  async read(file) {
    const uri = URI.parse(file);
    if (uri.scheme !== 'file') throw new Error('it is not a file on the disk');
    return new DiskFiles().read(uri.fsPath);
  },
};

/** Serves one session, and ends the process with it. */
export function serveDapOnStdio(): void {
  new Session(disk).start(process.stdin, process.stdout);
}
