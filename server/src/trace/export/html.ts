import { sha256 } from '@noble/hashes/sha2';
import type { Trace } from '../events';
import { fileName } from '../names';
import { packTrace } from '../pack';
import { escapeMarkup } from './markup';

/** The text of dist/timeline.js and dist/timeline.css. */
export interface PageFiles {
  script: string;
  style: string;
}

/** The timeline's own page with the trace inside it, under a policy that lets it load nothing. */
export function traceToHtml(trace: Trace, page: PageFiles): string {
  const [script, style] = [inline(page.script), inline(page.style)];
  const policy = `default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(style)}; font-src data:`;
  // The page is for passing on, and the folders of its author's machine are nobody's business.
  const data = packTrace(trace, file => fileName({ file }));
  return `<!DOCTYPE html>
<html lang="en" class="standalone">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(trace.title)}</title>
<style>${style}</style>
</head>
<body>
<noscript>This timeline is drawn by a script. Allow it, or ask for the SVG export.</noscript>
<script type="application/json" id="trace">${data.replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}

/** A browser hashes the text after it has made its line ends LF. */
function inline(code: string): string {
  return code
    .replace(/\r\n?/g, '\n')
    .replace(/^\/[/*]# sourceMappingURL=.*$/m, '')
    .replace(/<\/(?=script|style)/gi, '<\\/');
}

function hashOf(code: string): string {
  return `'sha256-${btoa(String.fromCharCode(...sha256(code)))}'`;
}
