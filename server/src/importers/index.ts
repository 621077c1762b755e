/** A report of a USB tree becomes a .usbpower file: read what it says, plan the nodes, write them. */
import { refuseLongReport } from './limits';
import { planTree } from './plan/tree';
import { readReport } from './readers/read-report';
import { writeFile } from './write/file';

export { ImportError } from './import-error';

/** `format` names the tool that wrote the report. Throws an ImportError, and nothing else. */
export function importReport(text: string): { text: string; format: string } {
  refuseLongReport(text.length);
  const { report, others } = readReport(text);
  return { text: writeFile(report, others, planTree(report)), format: report.format };
}
