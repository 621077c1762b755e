import * as vscode from 'vscode';
import type { Origin } from '../../../media/timeline/messages';
import type { Server } from '../server';
import type { TimelinePanel } from './panel';
import { rerun } from './rerun';

const TYPING_PAUSE_MS = 300;

/** Keeps the timeline up to date with its file. Any file's change counts, as it may be an imported one. */
export class Refresher implements vscode.Disposable {
  private origin?: Origin;
  private timer?: ReturnType<typeof setTimeout>;
  private running?: vscode.CancellationTokenSource;
  private readonly listeners: vscode.Disposable[];

  constructor(
    private readonly panel: TimelinePanel,
    private readonly server: Server,
  ) {
    const { workspace } = vscode;
    const watcher = workspace.createFileSystemWatcher('**/*.usbpower');
    const touch = ({ languageId }: vscode.TextDocument): void => void (languageId === 'usbpower' && this.refreshSoon());
    this.listeners = [
      watcher,
      ...[watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete].map(on => on(() => this.refreshSoon())),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => contentChanges.length > 0 && touch(document)),
      // Unsaved text comes back with a reloaded window, and goes with a closed editor.
      workspace.onDidOpenTextDocument(touch),
      workspace.onDidCloseTextDocument(touch),
      panel.onClose(() => this.watch(undefined)),
    ];
  }

  /** Drops any refresh that is under way. Without an origin, there are no more. */
  watch(origin: Origin | undefined): void {
    clearTimeout(this.timer);
    this.running?.cancel();
    this.origin = origin;
  }

  async refresh(): Promise<void> {
    const { origin, panel } = this;
    if (!origin) return;
    this.watch(origin);
    const { token } = (this.running = new vscode.CancellationTokenSource());
    try {
      const { notice = '', ...shown } = await rerun(this.server, origin, token);
      if (token.isCancellationRequested) return;
      if (JSON.stringify(shown.trace) !== JSON.stringify(panel.shown?.trace)) panel.replace(shown, true);
      panel.post({ type: 'notice', text: notice });
    } catch (error) {
      if (token.isCancellationRequested) return;
      const state = panel.shown ? 'This run is out of date.' : `"${origin.scenario}" cannot be run.`;
      panel.post({ type: 'notice', text: `${state} ${(error as Error).message}` });
    }
  }

  dispose(): void {
    this.watch(undefined);
    for (const listener of this.listeners) listener.dispose();
  }

  private refreshSoon(): void {
    this.watch(this.origin);
    if (this.origin) this.timer = setTimeout(() => void this.refresh(), TYPING_PAUSE_MS);
  }
}
