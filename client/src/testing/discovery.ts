import * as vscode from 'vscode';
import { findSources, isSourceIn } from '../files';
import type { Server } from '../server';
import { fileItem, setScenarios } from './items';

const TYPING_PAUSE_MS = 300;

/** Keeps the list of tests in step with the workspace's files and the open documents. */
export class Discovery implements vscode.Disposable {
  private readonly outdated = new Set<string>();
  private timer?: ReturnType<typeof setTimeout>;
  /** Updates take turns, so that a slow answer never undoes a later one. */
  private updating = Promise.resolve();
  /** The workspace is searched only once someone looks at its tests. */
  private hasSearched = false;
  private readonly listeners: vscode.Disposable[];

  constructor(
    private readonly controller: vscode.TestController,
    private readonly server: Server,
  ) {
    const { workspace } = vscode;
    const files = workspace.createFileSystemWatcher('**/*.usbpower', false, false, true);
    // When a folder goes, the files in it are not reported.
    const deletions = workspace.createFileSystemWatcher('**', true, true, false);
    const touch = ({ languageId, uri }: vscode.TextDocument): void =>
      void (languageId === 'usbpower' && this.mark(uri));
    const searchAgain = (): void => void (this.hasSearched && this.search());
    this.listeners = [
      files,
      deletions,
      ...[files.onDidCreate, files.onDidChange].map(on => on(uri => this.mark(uri))),
      deletions.onDidDelete(uri => this.markAllIn(uri)),
      ...[workspace.onDidOpenTextDocument, workspace.onDidCloseTextDocument].map(on => on(touch)),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document.languageId !== 'usbpower' || contentChanges.length === 0) return;
        // Any other file may import this one.
        controller.invalidateTestResults();
        this.mark(document.uri);
      }),
      workspace.onDidChangeWorkspaceFolders(searchAgain),
      workspace.onDidRenameFiles(searchAgain),
    ];
    workspace.textDocuments.forEach(touch);
  }

  async search(): Promise<void> {
    this.hasSearched = true;
    const found = await Promise.all((vscode.workspace.workspaceFolders ?? []).map(({ uri }) => findSources(uri)));
    for (const uri of found.flat()) this.outdated.add(uri.toString());
    for (const [id] of this.controller.items) this.outdated.add(id);
    await this.update();
  }

  /** Resolves once the list has caught up with every change so far. */
  update(): Promise<void> {
    clearTimeout(this.timer);
    const uris = [...this.outdated];
    this.outdated.clear();
    return (this.updating = this.updating.then(async () => {
      for (const uri of uris) await this.list(vscode.Uri.parse(uri));
    }));
  }

  dispose(): void {
    clearTimeout(this.timer);
    for (const listener of this.listeners) listener.dispose();
  }

  private mark(uri: vscode.Uri): void {
    this.outdated.add(uri.toString());
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.update(), TYPING_PAUSE_MS);
  }

  private markAllIn(deleted: vscode.Uri): void {
    for (const [id, { uri }] of this.controller.items) if (`${id}/`.startsWith(`${deleted}/`)) this.mark(uri!);
  }

  private async list(uri: vscode.Uri): Promise<void> {
    const { controller } = this;
    const id = uri.toString();
    const folder = vscode.workspace.getWorkspaceFolder(uri);
    const isWanted = (folder && isSourceIn(folder.uri, uri)) || isOpenForEditing(uri);
    const scenarios = isWanted ? await this.server.request('usbpower/scenarios', { uri: id }).catch(() => []) : [];
    if (scenarios.length === 0) return controller.items.delete(id);
    if (!controller.items.get(id)) controller.items.add(fileItem(controller, uri));
    setScenarios(controller, controller.items.get(id)!, scenarios);
  }
}

/** Not a built-in driver, nor the old side of a comparison. */
function isOpenForEditing(uri: vscode.Uri): boolean {
  const { textDocuments, fs } = vscode.workspace;
  if (uri.scheme !== 'untitled' && !fs.isWritableFileSystem(uri.scheme)) return false;
  return textDocuments.some(open => open.languageId === 'usbpower' && open.uri.toString() === uri.toString());
}
