import * as vscode from 'vscode';
import type { MessageFromPage, MessageToPage } from '../../../media/timeline/messages';
import type { Place } from '../../../server/src/language/place';
import type { Trace } from '../../../server/src/trace/events';
import { pageHtml } from './page';

/** The one timeline of a window. It opens beside the editor and leaves the focus where it was. */
export class TimelinePanel {
  private panel?: vscode.WebviewPanel;
  private trace?: Trace;

  constructor(private readonly context: vscode.ExtensionContext) {
    context.subscriptions.push({ dispose: () => this.panel?.dispose() });
  }

  show(trace: Trace): void {
    this.trace = trace;
    if (this.panel) {
      this.panel.reveal(this.panel.viewColumn, true);
      this.sendTrace();
    } else {
      this.panel = this.open();
    }
    this.panel.title = `Timeline: ${trace.title}`;
  }

  private open(): vscode.WebviewPanel {
    const dist = vscode.Uri.joinPath(this.context.extensionUri, 'dist');
    const panel = vscode.window.createWebviewPanel(
      'usbpower.timeline',
      'Timeline',
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, localResourceRoots: [dist], retainContextWhenHidden: true },
    );
    const { webview } = panel;
    const resource = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
    webview.onDidReceiveMessage((message: MessageFromPage) => {
      if (message.type === 'ready') this.sendTrace();
      else void this.reveal(message.place);
    });
    panel.onDidDispose(() => {
      this.panel = undefined;
      this.trace = undefined;
    });
    webview.html = pageHtml({
      script: resource('timeline.js'),
      style: resource('timeline.css'),
      cspSource: webview.cspSource,
    });
    return panel;
  }

  private sendTrace(): void {
    if (this.trace) void this.panel?.webview.postMessage({ type: 'show', trace: this.trace } satisfies MessageToPage);
  }

  /** The focus stays in the timeline, so that its keys go on working. */
  private async reveal(place: Place): Promise<void> {
    const selection = new vscode.Range(place.line - 1, place.column - 1, place.endLine - 1, place.endColumn - 1);
    try {
      const uri = vscode.Uri.parse(place.file, true);
      await vscode.window.showTextDocument(uri, { selection, viewColumn: this.columnFor(uri), preserveFocus: true });
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      void vscode.window.showErrorMessage(`Cannot show line ${place.line} of ${place.file}: ${reason}`);
    }
  }

  /** Where the file already shows, or else any column that does not cover the timeline. */
  private columnFor(uri: vscode.Uri): vscode.ViewColumn {
    const editor = vscode.window.visibleTextEditors.find(each => each.document.uri.toString() === uri.toString());
    if (editor?.viewColumn) return editor.viewColumn;
    return this.panel?.viewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One;
  }
}
