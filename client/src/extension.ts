/** The entry on the desktop and on a remote machine. */
import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { SERVER_NODE_OPTIONS } from '../../server/src/lsp/node/options';
import { activateWith } from './activate';

export function activate(context: ExtensionContext): Promise<void> {
  const server = {
    module: context.asAbsolutePath('dist/server.js'),
    transport: TransportKind.ipc,
    options: { execArgv: SERVER_NODE_OPTIONS },
  };
  return activateWith(context, (id, name, options) => new LanguageClient(id, name, server, options));
}
