import { figure } from '../language/phrases';
import { EXIT } from './exit-status';

const COLOUR_CODES = { plain: 0, bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };
export type Colour = keyof typeof COLOUR_CODES;
export type Paint = (colour: Colour, text: string) => string;

/** All but tabs and line feeds. In a user's text they could move the cursor or recolour the terminal. */
const CONTROL_CHARACTERS = /[^\P{Cc}\t\n]/gu;

export function printable(text: string): string {
  return text.replace(CONTROL_CHARACTERS, '\uFFFD');
}

/** Colours only on a terminal, and honours NO_COLOR. Either way the text comes out printable. */
export function paintFor(stream: NodeJS.WriteStream): Paint {
  if (!stream.isTTY || !stream.hasColors()) return (_colour, text) => printable(text);
  return (colour, text) => `\x1b[${COLOUR_CODES[colour]}m${printable(text)}\x1b[0m`;
}

export function print(text: string): void {
  if (text) process.stdout.write(text);
}

export function printError(text: string): void {
  if (text) process.stderr.once('error', () => {}).write(text);
}

export function endQuietlyOnClosedPipe(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // Work that the reader did not wait for was not done, so it has not passed.
    if (error.code === 'EPIPE') process.exit(process.exitCode ?? EXIT.incomplete);
    printError(`usbpower: cannot write the output: ${error.message}\n`);
    process.exit(EXIT.notUnderstood);
  });
}

export function count(amount: number, noun: string): string {
  return `${figure(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '    ');
}
