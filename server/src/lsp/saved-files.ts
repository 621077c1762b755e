import type { Connection } from 'vscode-languageserver';
import type { Disk } from './platform';
import type { ClientRequests } from './protocol';
import { canonicalUri } from './sources';

/** Files as they are saved: on the disk where there is one, or else wherever the client finds them. */
export class SavedFiles {
  constructor(
    private readonly disk: Disk | undefined,
    /** Absent where it does not answer the `ClientRequests`. */
    private readonly client: Pick<Connection, 'sendRequest'> | undefined,
  ) {}

  /** Undefined where only `fetch` can tell. Throws the cause where the file cannot be read. */
  readNow(uri: string): string | undefined {
    if (this.disk && uri.startsWith('file:')) return this.disk.readFile(uri);
    if (!this.client) throw new Error('it is neither open nor on disk');
    return undefined;
  }

  fetch(uri: string): Promise<string | Error> {
    return this.ask('usbpower/readFile', { uri }).catch((error: Error) => error);
  }

  async find(folder: string, depth: number): Promise<string[]> {
    if (this.disk && folder.startsWith('file:')) return this.disk.findFiles(folder, depth);
    return this.client ? (await this.ask('usbpower/findFiles', { folder })).map(canonicalUri) : [];
  }

  private ask<M extends keyof ClientRequests>(
    method: M,
    params: ClientRequests[M]['params'],
  ): Promise<ClientRequests[M]['result']> {
    return this.client!.sendRequest(method, params);
  }
}
