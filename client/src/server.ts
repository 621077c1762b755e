import { type BaseLanguageClient, CancellationToken, LSPErrorCodes, ResponseError } from 'vscode-languageclient';
import type { ClientRequests, Method, Params, Result } from '../../server/src/lsp/protocol';

/** The requests between client and language server that are beyond the protocol, with their types. */
export class Server {
  constructor(private readonly client: BaseLanguageClient) {}

  request<M extends Method>(method: M, params: Params<M>, token = CancellationToken.None): Promise<Result<M>> {
    return this.client.sendRequest(method, params, token);
  }

  /** An error reaches the server with its message as it is. */
  answer<M extends keyof ClientRequests>(
    method: M,
    handler: (params: ClientRequests[M]['params']) => Promise<ClientRequests[M]['result']>,
  ): void {
    this.client.onRequest(method, (params: ClientRequests[M]['params']) =>
      handler(params).catch((error: Error) => new ResponseError(LSPErrorCodes.RequestFailed, error.message)),
    );
  }
}
