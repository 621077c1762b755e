/** Tells which tool wrote a text, and reads it. */
import { ImportError } from '../import-error';
import type { Report } from '../report';
import { type Line, linesOf } from './lines';
import { isLsusb, isLsusbListing, readLsusb } from './lsusb';
import { isUsbTreeView, readUsbTreeView } from './usbtreeview';
import { isUsbView, readUsbView } from './usbview';

/** The one that tells the most comes first. */
const FORMATS = [
  { name: 'UsbTreeView', isMarkedBy: isUsbTreeView, read: readUsbTreeView },
  { name: 'USBView', isMarkedBy: isUsbView, read: readUsbView },
  { name: 'lsusb', isMarkedBy: isLsusb, read: readLsusb },
];
const KNOWN_FORMATS = 'The known formats are the text of UsbTreeView, the text of USBView, lsusb -t and lsusb -v.';

/** `others` names the tools whose reports stand in the same text, unread. */
export function readReport(text: string): { report: Report; others: string[] } {
  const lines = linesOf(text);
  const formats = FORMATS.filter(({ isMarkedBy }) => lines.some(isMarkedBy));
  if (formats.length === 0) throw new ImportError(`${whyUnknown(text, lines)} ${KNOWN_FORMATS}`);
  for (const format of formats) {
    const report = format.read(lines);
    const others = formats.filter(other => other !== format).map(({ name }) => name);
    if (report.devices.length > 0) return { report, others };
  }
  throw new ImportError(`This ${formats[0].name} report shows no working device, so there is nothing to import.`);
}

function whyUnknown(report: string, lines: Line[]): string {
  if (report.trim() === '') return 'There is no text to import.';
  if (lines.some(isLsusbListing)) return 'Plain lsusb lists only names: run it with -t, with -v, or once with each.';
  if (lines.some(({ text }) => text.startsWith('<UvcViewAll'))) return "USBView's XML is not read: save it as text.";
  return 'This is not a USB report in a known format.';
}
