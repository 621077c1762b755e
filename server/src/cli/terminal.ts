import { fstatSync, writeSync } from 'node:fs';
import { figure } from '../language/phrases';
import { EXIT, type ExitStatus } from './exit-status';

const COLOUR_CODES = { plain: 0, bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };
export type Colour = keyof typeof COLOUR_CODES;
export type Paint = (colour: Colour, text: string) => string;

export type Channel = 'stdout' | 'stderr';
const DESCRIPTORS = { stdout: 1, stderr: 2 };

/** All but tabs and line feeds. In a user's text they could move the cursor or recolour the terminal. */
// eslint-disable-next-line no-control-regex
const CONTROL_CHARACTERS = /[\0-\x08\x0B-\x1F\x7F-\x9F]/g;

export function printable(text: string): string {
  return text.replace(CONTROL_CHARACTERS, '\uFFFD');
}

/** Asks the system first, because setting up `process.stdout` takes as long as checking a small file. */
export function terminalOf(channel: Channel): NodeJS.WriteStream | undefined {
  const mayBeOne = process.platform === 'win32' || fstatSync(DESCRIPTORS[channel]).isCharacterDevice();
  return mayBeOne && process[channel].isTTY ? process[channel] : undefined;
}

/** Colours only on a terminal, and honours NO_COLOR. Either way the text comes out printable. */
export function paintFor(channel: Channel): Paint {
  return terminalOf(channel)?.hasColors() ? inColour : withoutColour;
}

const inColour: Paint = (colour, text) => `\x1b[${COLOUR_CODES[colour]}m${printable(text)}\x1b[0m`;
export const withoutColour: Paint = (_colour, text) => printable(text);

/** If the reader has gone, ends quietly with `status`. The default is for work that is not done, so has not passed. */
export function print(text: string, status: ExitStatus = EXIT.incomplete): void {
  try {
    write('stdout', text);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'EPIPE' || code === 'EOF' || code === 'ECONNRESET') process.exit(status);
    printError(`usbpower: cannot write the output: ${message}\n`);
    process.exit(EXIT.notUnderstood);
  }
}

export function printError(text: string): void {
  try {
    write('stderr', text);
  } catch {
    // There is nowhere left to say so.
  }
}

function write(channel: Channel, text: string): void {
  if (text === '') return;
  // A Windows console shows Unicode only through its stream.
  const terminal = terminalOf(channel);
  if (terminal) return void terminal.write(text);
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(DESCRIPTORS[channel], bytes, written);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

export function count(amount: number, noun: string): string {
  return `${figure(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '    ');
}
