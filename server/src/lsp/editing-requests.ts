/** The protocol's own requests, each handed to the language service. */
import {
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  type ServerCapabilities,
} from 'vscode-languageserver';
import type { Session } from './session';
import { canonicalUri } from './sources';

export function editingCapabilities({ textDocument }: ClientCapabilities): ServerCapabilities {
  return {
    // Without literals an action can only be a command, which cannot carry an edit.
    codeActionProvider: !!textDocument?.codeAction?.codeActionLiteralSupport && {
      codeActionKinds: [CodeActionKind.QuickFix],
    },
    codeLensProvider: {},
  };
}

export function serveEditingRequests(connection: Connection, session: Session): void {
  const { service, workspace, checker } = session;

  connection.onCodeAction(async ({ textDocument, range }) =>
    service.codeActions(await session.problemsIn(canonicalUri(textDocument.uri)), range),
  );
  connection.onCodeLens(async ({ textDocument }) => {
    const uri = canonicalUri(textDocument.uri);
    await checker.caughtUp();
    return service.codeLenses(await workspace.analysis(uri), checker.verdicts(uri));
  });
}
