/** Values in the editor while the debugger is stopped: under the pointer, and at the ends of lines. */
import * as vscode from 'vscode';
import { activeSession, ask } from './session';

/** `state`, `kbd.state`, `kbd.pending(idle)`. */
const VALUE = /[\p{ID_Start}_]\p{ID_Continue}*(\.\p{ID_Continue}+)?(\(\s*\p{ID_Continue}+\s*\))?/gu;

export const hoveredValues: vscode.EvaluatableExpressionProvider = {
  provideEvaluatableExpression(document, { line, character }) {
    for (const { 0: text, index } of document.lineAt(line).text.matchAll(VALUE)) {
      if (character < index || character >= index + text.length) continue;
      const isOnNode = character < index + text.indexOf('.');
      const end = index + (isOnNode ? text.indexOf('.') : text.length);
      return new vscode.EvaluatableExpression(new vscode.Range(line, index, line, end));
    }
    return undefined;
  },
};

/** The editor gives a text that the adapter serves a `debug:` URI, with the file's name as its path. */
function isShownIn(file: string, uri: vscode.Uri): boolean {
  return uri.scheme === 'debug' ? file.endsWith(uri.path) : file === uri.toString();
}

export const inlineValues: vscode.InlineValuesProvider = {
  async provideInlineValues(document, _viewport, { frameId }) {
    const session = activeSession();
    if (!session) return [];
    try {
      const { file, values } = await ask(session, 'usbpower/inlineValues', { frameId });
      if (!file || !isShownIn(file, document.uri)) return [];
      return values.map(
        ({ line, text }) => new vscode.InlineValueText(new vscode.Range(line - 1, 0, line - 1, 0), text),
      );
    } catch {
      // The run has gone on since that frame was shown.
      return [];
    }
  },
};
