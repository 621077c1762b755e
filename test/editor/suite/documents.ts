import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../../support/eventually';

export function workspaceFile(name: string): vscode.Uri {
  return vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, name);
}

export async function write(name: string, text: string) {
  await vscode.workspace.fs.writeFile(workspaceFile(name), Buffer.from(text));
}

/** Shows a file of the workspace, a copy of examples/. With `text`, writes the file first. */
export async function open(name: string, text?: string): Promise<vscode.TextDocument> {
  if (text !== undefined) await write(name, text);
  const { document } = await vscode.window.showTextDocument(workspaceFile(name), { viewColumn: vscode.ViewColumn.One });
  await vscode.extensions.getExtension('usbpower.usbpower')!.activate();
  return document;
}

export function positionOf(document: vscode.TextDocument, text: string): vscode.Position {
  const offset = document.getText().indexOf(text);
  assert.ok(offset >= 0, `"${text}" is not in the document`);
  return document.positionAt(offset);
}

export async function replace(document: vscode.TextDocument, before: string, after: string) {
  const start = positionOf(document, before);
  const edit = new vscode.WorkspaceEdit();
  const range = new vscode.Range(start, start.translate(0, before.length));
  edit.replace(document.uri, range, after);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

export function ruleOf({ code }: vscode.Diagnostic): string {
  return String(typeof code === 'object' ? code.value : code);
}

/** Waits for a diagnostic of this rule. */
export function diagnostic(uri: vscode.Uri, rule: string): Promise<vscode.Diagnostic> {
  return eventually(() => {
    const all = vscode.languages.getDiagnostics(uri);
    return all.find(one => ruleOf(one) === rule) ?? assert.fail(`no ${rule} among [${all.map(ruleOf)}]`);
  });
}

/** Closes every editor, and drops unsaved edits. */
export async function closeAll() {
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  await vscode.commands.executeCommand('workbench.action.closeAllEditors');
}
