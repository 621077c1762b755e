import type { Trace } from '../events';
import { type PageFiles, traceToHtml } from './html';
import { traceToMermaid } from './mermaid';
import { traceToPerfetto } from './perfetto';
import { traceToSvg } from './svg';

export const EXPORT_FORMATS = ['html', 'svg', 'mermaid', 'perfetto'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

const WRITERS: Record<ExportFormat, (trace: Trace, page: PageFiles) => string> = {
  html: traceToHtml,
  svg: traceToSvg,
  mermaid: traceToMermaid,
  perfetto: traceToPerfetto,
};

/** The text of a file. The same trace always gives the same text. Only `html` uses `page`. */
export function exportTrace(trace: Trace, format: ExportFormat, page: PageFiles): string {
  return WRITERS[format](trace, page);
}
