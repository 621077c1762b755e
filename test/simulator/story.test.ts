import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../explorer/programs';

const KEYBOARD = readFileSync(join(__dirname, '../../examples/keyboard.usbpower'), 'utf8');

const armed = (tree: string, steps = '') => `
  ${tree}
  scenario "s" {
    as kbd { send wait_wake; send set_power D2 and wait }
    ${steps}
  }`;
const KBD = 'device kbd { device_wake D2; system_wake S3 }';

function told(text: string, kind: string) {
  const { events, irps } = run(text);
  return events.filter(event => event.kind === kind && irps[event.irp].kind === 'wait_wake');
}

describe("a trace's story", () => {
  it('climbs the tree in four IRPs, the last held by ACPI with the GPE enabled', () => {
    assert.deepEqual(
      told(armed(KBD), 'irp-held').map(({ text }) => text),
      [
        'IRP1 is held by the hub driver (root0)',
        'IRP2 is held by the controller driver (hc0)',
        'IRP3 is held by the PCI driver (pci0)',
        'IRP4 is held by ACPI, with the GPE enabled',
      ],
    );
  });

  it('completes them from ACPI down', () => {
    assert.deepEqual(
      told(armed(KBD, 'signal kbd'), 'irp-completed').map(({ irp, status }) => [irp + 1, status]),
      [4, 3, 2, 1].map(number => [number, 'STATUS_SUCCESS']),
    );
  });

  it('passes an IRP down through FDO, filters and PDO, and back up', () => {
    const passes = told(armed('device kbd { device_wake D2; filter upper }', 'signal kbd'), 'irp-passed');
    assert.deepEqual(
      passes.filter(({ irp }) => irp === 0).map(({ direction, layer }) => `${direction} ${layer.role}`),
      ['down FDO', 'down filter', 'down PDO', 'up filter', 'up FDO'],
    );
  });

  it('ends the chain at an ACPI filter', () => {
    const held = told(armed(`controller hc { acpi_filter; hub root { ${KBD} } }`), 'irp-held');
    assert.deepEqual(
      held.map(({ holder }) => holder),
      ['root', 'hc', 'ACPI'],
    );
  });

  it('says why a signal is lost', () => {
    const signal = run(armed(KBD, 'fault kbd arming; signal kbd')).events.find(({ kind }) => kind === 'signal');
    assert.match(signal.lost, /stalled/);
  });

  it('gives each event a time that never runs back, a line, and an earlier cause', () => {
    const { events } = run(KEYBOARD);
    assert.ok(events.length > 50);
    for (const [id, { time, place, cause, kind }] of events.entries()) {
      assert.ok(time >= (events[id - 1]?.time ?? 0) && place.line > 0);
      if (!['step', 'settled', 'expect'].includes(kind)) assert.ok(cause < id, `event ${id} has no cause`);
    }
  });

  it('runs completion routines at DISPATCH_LEVEL and the callback at PASSIVE_LEVEL', () => {
    const irqls = Object.fromEntries(run(KEYBOARD).threads.map(({ kind, irql }) => [kind, irql]));
    assert.deepEqual([irqls.wake_complete, irqls.idle_callback], ['DISPATCH_LEVEL', 'PASSIVE_LEVEL']);
  });

  it('adds 3 ms to suspend a tier and 30 ms to resume it', () => {
    const changes = run(armed(KBD, 'as kbd { send set_power D0 }')).events.filter(({ kind }) => kind === 'power-state');
    assert.deepEqual(
      changes.map(({ time }) => time),
      [0, 2 * 3_000 + 2 * 30_000],
    );
  });
});
