// Long files that strain different parts of the front end.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { times } from '../test/language/marked-source';

export const ONE_DEVICE = readFileSync(join(__dirname, 'one-device.usbpower'), 'utf8');
const CAREFUL = ONE_DEVICE.slice(0, ONE_DEVICE.indexOf('device dev1'));

export interface Shape {
  /** A file of about that many lines. */
  text(lines: number): string;
  /** A line to type, and the start of the lines that it may go before. */
  typed: string;
  before: string;
}

const race = (n: number) =>
  `${CAREFUL.replace('Careful', `Careful${n}`)}controller hc${n} {\n  hub root${n} {\n` +
  `    device dev${n} uses Careful${n} { device_wake D2; system_wake S3 }\n  }\n}\n\n` +
  `scenario "race ${n}" {\n  race { idle dev${n}; activity dev${n}; signal dev${n} }\n}\n`;

const heir = (n: number) => `driver D${n} extends Careful {
  var busy = false
  on io_complete { if state == D0 && !busy && !pending(io) { send io } }
  routine drain {
    call base
    busy = false
  }
  on activity { lock power { busy = true; call base } }
}
`;

export const SHAPES = {
  'drivers, each with a race': {
    text: lines => times(Math.ceil(lines / race(0).split('\n').length), n => race(n + 1)),
    typed: 'if state != D0 { send set_power D3 }',
    before: '    call drain',
  },
  'heirs of one driver': {
    text: lines => CAREFUL + times(lines / 10, heir),
    typed: 'if pending(io) { cancel io }',
    before: '    call base',
  },
  'one driver': {
    text: lines =>
      `driver D {\n${times(lines / 5, n => `  var v${n} = 0\n  routine r${n} {\n    v${n} = v${n} + 1\n    if state != D0 { send set_power D0 and wait }\n  }`)}\n}`,
    typed: 'if pending(io) { cancel io }',
    before: '    if state',
  },
  nodes: {
    text: lines =>
      times(
        lines / 100,
        hub => `controller c${hub} { hub h${hub} {\n${times(98, at => `  device d${hub}_${at} uses hid`)}\n} }`,
      ),
    typed: 'device pen uses hid { device_wake D2 }',
    before: '  device d',
  },
  scenarios: {
    text: lines =>
      `${CAREFUL}device dev uses Careful\n${times(lines / 5, n => `scenario "${n}" {\n  race { idle dev; activity dev }\n  as dev { call drain }\n  expect dev.running\n}`)}`,
    typed: 'race { sleep S3; signal dev }',
    before: '  as dev',
  },
  mistakes: {
    text: lines => `driver D {\n${times(lines, n => `  routine routine${n} { call rutine${n} }`)}\n}`,
    typed: 'routine drain { cancel io }',
    before: '  routine',
  },
} satisfies Record<string, Shape>;
