import * as vscode from 'vscode';
import type { Place } from '../../../server/src/language/place';

/** Selects a place in each editor that shows its file. The focus stays in the timeline, so that its keys go on working. */
export function selectIfVisible(place: Place): void {
  for (const editor of editorsOf(vscode.Uri.parse(place.file, true))) {
    editor.selection = selectionOf(place);
    editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }
}

/** Opens a place where its file already shows, or else in a column that does not cover the timeline. */
export async function open(place: Place, timelineColumn?: vscode.ViewColumn): Promise<void> {
  const uri = vscode.Uri.parse(place.file, true);
  const free = timelineColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One;
  const viewColumn = editorsOf(uri).at(0)?.viewColumn ?? free;
  await vscode.window.showTextDocument(uri, { selection: selectionOf(place), viewColumn });
}

function editorsOf(uri: vscode.Uri): vscode.TextEditor[] {
  return vscode.window.visibleTextEditors.filter(({ document }) => document.uri.toString() === uri.toString());
}

function selectionOf({ line, column, endLine, endColumn }: Place): vscode.Selection {
  return new vscode.Selection(endLine - 1, endColumn - 1, line - 1, column - 1);
}
