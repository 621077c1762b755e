import '@vscode/codicons/dist/codicon.css';
import './timeline.css';
import './lanes.css';
import './details.css';
import type { MessageFromPage, MessageToPage } from './messages';
import { TimelineView } from './view';

declare function acquireVsCodeApi(): { postMessage(message: MessageFromPage): void };

const host = acquireVsCodeApi();
let view: TimelineView | undefined;

window.addEventListener('message', ({ data }: MessageEvent<MessageToPage | undefined>) => {
  if (data?.type !== 'show') return;
  view?.dispose();
  view = new TimelineView(document.body, data.trace, place => host.postMessage({ type: 'reveal', place }));
});
host.postMessage({ type: 'ready' });
