/** The only two ways in which a report's words reach the file: as a comment's label, and as a plain ASCII name. */
import { CONSTANTS, isOneOf } from '../../language/names';
import { BUILT_IN_VALUES, INNER_KEYWORDS } from '../../language/vocabulary';

const LONGEST_LABEL = 72;
const LONGEST_NAME = 28;
const SHORTEST_SERIAL = 4;
/** A report repeats one serial number in a few places and languages. */
const MOST_SERIALS = 8;
const UNPRINTABLE = /[\p{C}\p{Z}\ufffd]+/gu;
/** Some products put their serial number in their name, which a report that is cut short would not give away. */
const LIKE_A_SERIAL =
  /(?<![a-z])(?:S\/?N|Serial(?: No| Number)?)[:#=] ?\S+|(?:[\da-f]{2}[:-]){5}[\da-f]{2}|(?=[a-f]{0,7}\d)[\da-f]{8,}/gi;
const FILLER = new Set(
  `usb usb2 usb3 device devices generic composite compliant the for to and of inc corp corporation co ltd llc gmbh
  electronics technology technologies semiconductor international systems`.split(/\s+/),
);

/** One short printable line, with no serial number. Empty if nothing is left. */
export function labelOf(text: string | undefined, serials: string[] = []): string {
  let label = text ?? '';
  for (const serial of new Set(serials.slice(0, MOST_SERIALS))) {
    if (serial.length < SHORTEST_SERIAL) continue;
    label = label.replace(new RegExp(serial.replace(/[^\w]/g, '.'), 'gi'), '');
  }
  const characters = [
    ...label
      .replace(LIKE_A_SERIAL, '')
      .replace(/\( ?\)|\[ ?\]/g, '')
      .replace(UNPRINTABLE, ' ')
      .trim(),
  ];
  return characters.length > LONGEST_LABEL ? `${characters.slice(0, LONGEST_LABEL).join('')}…` : characters.join('');
}

/** The first telling words of a label. Empty if it has none in the Latin alphabet. */
export function stemOf(label: string): string {
  const plain = label.normalize('NFKD').replace(/\p{M}|\(.*?\)|\[.*?\]|\d+(?:\.\d+)+/gu, '');
  const words = (plain.toLowerCase().match(/[a-z\d]+/g) ?? []).filter(word => !FILLER.has(word));
  while (words.length > 0 && /^\d/.test(words[0])) words.shift();
  while (words.length > 1 && words.join('_').length > LONGEST_NAME) words.pop();
  return words.join('_').slice(0, LONGEST_NAME);
}

/** Hands out each name once. */
export class Names {
  private readonly taken = new Set(['pci0']);

  claim(stem: string): string {
    const isReserved = CONSTANTS.has(stem) || isOneOf(BUILT_IN_VALUES, stem) || isOneOf(INNER_KEYWORDS, stem);
    const base = isReserved || stem.startsWith('status_') ? `usb_${stem}` : stem;
    let name = base;
    for (let count = 2; this.taken.has(name); count++) name = `${base}_${count}`;
    this.taken.add(name);
    return name;
  }
}
