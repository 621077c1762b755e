import type { MessageToPage } from './messages';

window.addEventListener('message', ({ data }: MessageEvent<MessageToPage>) => {
  document.body.textContent = data.trace.title;
});
