import { type BaseLanguageClient, CancellationToken } from 'vscode-languageclient';
import type { Method, Params, Result } from '../../server/src/lsp/protocol';

/** The language server's own requests, with their types. */
export class Server {
  constructor(private readonly client: BaseLanguageClient) {}

  request<M extends Method>(method: M, params: Params<M>, token = CancellationToken.None): Promise<Result<M>> {
    return this.client.sendRequest(method, params, token);
  }
}
