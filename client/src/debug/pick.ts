import * as vscode from 'vscode';

/** A picker whose labels are the user's own text: `$(name)` in one would be drawn as an icon. */
export async function pick<T extends vscode.QuickPickItem>(items: T[], placeHolder: string): Promise<T | undefined> {
  const rows = items.map(item => ({ ...item, label: item.label.replaceAll('$(', '\\$('), item }));
  return (await vscode.window.showQuickPick(rows, { placeHolder, matchOnDescription: true }))?.item;
}
