import { type Connection, TextDocuments, TextDocumentSyncKind } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { LiveChecker } from './live-checker';
import type { Platform } from './platform';
import { serveScenarioRequests } from './scenario-requests';
import { Searcher } from './search/searcher';
import { canonicalUri } from './sources';
import { Workspace } from './workspace';

export function startServer(connection: Connection, platform: Platform): void {
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace(platform);
  const searcher = new Searcher(platform);
  const checker = new LiveChecker(workspace, searcher, params => void connection.sendDiagnostics(params));

  connection.onInitialize(() => ({
    serverInfo: { name: 'usbpower' },
    capabilities: { textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental } },
  }));
  connection.onShutdown(() => searcher.dispose());

  documents.onDidChangeContent(({ document }) => checker.check(workspace.edited(document)));
  documents.onDidClose(({ document }) => {
    const uri = canonicalUri(document.uri);
    checker.forget(uri);
    checker.check(workspace.closed(uri));
  });
  connection.onDidChangeWatchedFiles(({ changes }) =>
    checker.check(changes.flatMap(({ uri }) => workspace.changedOnDisk(canonicalUri(uri)))),
  );
  serveScenarioRequests(connection, workspace, searcher);

  documents.listen(connection);
  connection.listen();
}
