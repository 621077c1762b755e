import { type Connection, TextDocuments, TextDocumentSyncKind } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { editingCapabilities, serveEditingRequests } from './editing-requests';
import type { Platform } from './platform';
import { serveScenarioRequests } from './scenario-requests';
import { Session } from './session';
import { canonicalUri } from './sources';

export function startServer(connection: Connection, platform: Platform): void {
  connection.onInitialize(params => {
    const session = new Session(connection, platform, params);
    followDocuments(connection, session);
    serveEditingRequests(connection, session);
    serveScenarioRequests(connection, session);
    connection.onInitialized(() => session.client.watch(() => session.checker.check(session.workspace.openUris)));
    connection.onShutdown(() => session.dispose());
    return {
      serverInfo: { name: 'usbpower' },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
        ...editingCapabilities(session.client.capabilities),
      },
    };
  });
  connection.listen();
}

function followDocuments(connection: Connection, { workspace, checker }: Session): void {
  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => checker.check(workspace.edited(document)));
  documents.onDidClose(({ document }) => {
    const uri = canonicalUri(document.uri);
    checker.check(workspace.closed(uri));
    checker.forget(uri);
  });
  connection.onDidChangeWatchedFiles(({ changes }) =>
    checker.check(changes.flatMap(({ uri }) => workspace.changedOnDisk(canonicalUri(uri)))),
  );
  documents.listen(connection);
}
