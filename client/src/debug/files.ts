/** The files as the editor has them, for the adapter that runs inside it. */
import * as vscode from 'vscode';
import type { DebugHost, Outline } from '../../../server/src/debug/adapter';
import { isUri } from '../../../server/src/debug/protocol';
import { readSource } from '../files';

export function uriOf(program: string): vscode.Uri {
  return isUri(program) ? vscode.Uri.parse(program) : vscode.Uri.file(program);
}

export function programOf(uri: vscode.Uri): string {
  return uri.scheme === 'file' ? uri.fsPath : uri.toString();
}

export const editorFiles: DebugHost = {
  locate: path => uriOf(path).toString(),
  async read(file) {
    const open = vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === file);
    return open ? open.getText() : readSource(vscode.Uri.parse(file));
  },
};

/** The engine is set up when it is first needed, so that activation does not wait for it. */
export function loadAdapter(): Promise<typeof import('../../../server/src/debug/adapter')> {
  return import('../../../server/src/debug/adapter');
}

export async function outlineOf(uri: vscode.Uri): Promise<Outline> {
  return (await loadAdapter()).outlineOf(editorFiles, uri.toString());
}

/** Even while the timeline or the console has the focus. */
export function editorInView(): vscode.TextEditor | undefined {
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  return editors.find(editor => editor?.document.languageId === 'usbpower');
}
