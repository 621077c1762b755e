import assert from 'node:assert/strict';
import type { MarkupContent } from 'vscode-languageserver-types';
import { runScenario } from '../../server/src/explorer/run';
import { EVENTS, STATUSES } from '../../server/src/language/vocabulary';
import { RULES } from '../../server/src/rules/catalog';
import { completionStatuses } from '../../server/src/service/glossary/statuses';
import { toRange } from '../../server/src/service/ranges';
import { realFiles } from '../language/marked-source';
import { atCursor, load, MAIN, plainService, service } from './helpers';

function hover(marked: string, from = service) {
  return (from.hover(...atCursor(marked))?.contents as MarkupContent | undefined)?.value ?? '';
}

describe('hover', () => {
  it('explains every word of the real files, but for units and the names of filters', () => {
    for (const { name, text } of realFiles()) {
      const loaded = load(text);
      const { tokens } = loaded.trees.get(MAIN)!;
      const unexplained = tokens.filter(({ kind, place }, index) => {
        const before = tokens[index - 1];
        if (kind !== 'word' || before?.value === 'filter') return false;
        return !service.hover(loaded, toRange(place).start) && before?.kind !== 'number';
      });
      assert.deepEqual(unexplained, [], name);
    }
  });

  it("gives each event's WDK name, IRQL and page", () => {
    for (const event of EVENTS) {
      const irql = event.endsWith('_complete') ? 'DISPATCH_LEVEL' : 'PASSIVE_LEVEL';
      const pattern = new RegExp(
        `WDK:\\*\\* .+\\n\\*\\*IRQL:\\*\\* ${irql}\\n\\n.*\\(https://learn\\.microsoft\\.com/`,
      );
      assert.match(hover(`driver D { on ‸${event} { } }`), pattern);
    }
  });

  it('tells the meanings of one word apart by its place', () => {
    assert.match(hover('driver D { on ‸idle { } }'), /finds its device idle/);
    assert.match(hover('driver D { on idle { send ‸idle } }'), /IOCTL_INTERNAL_USB_SUBMIT_IDLE_NOTIFICATION/);
    assert.match(hover('device d\nscenario "s" { ‸start d }'), /IRP_MN_START_DEVICE/);
    assert.match(hover('driver D { timer t { ‸start t after 1s } }'), /KeSetTimer/);
    assert.match(hover('driver D { on idle { send io and ‸wait } }'), /this very IRP/);
    assert.match(hover('device ‸idle'), /Stack/);
    assert.match(hover('device d\nscenario "s" { ‸stress d }'), /Short for an `any`/);
  });

  it('says what a status means for the IRP in view', () => {
    const of = (event: string, status: string) => hover(`driver D { on ${event} { assert status == ‸${status} } }`);
    assert.match(of('idle_complete', 'STATUS_SUCCESS'), /asked for D0/);
    assert.doesNotMatch(of('idle_complete', 'STATUS_SUCCESS'), /signalled/);
    assert.match(of('wake_complete', 'STATUS_SUCCESS'), /signalled/);
    for (const status of STATUSES) assert.match(of('io_complete', status), /```\n\n\w.*\./, status);
  });

  it('knows every status that the simulator gives', () => {
    const texts = [
      ...realFiles()
        .filter(({ name }) => name.startsWith('test/'))
        .map(({ text }) => text),
      ...Object.values(RULES).map(({ wrong }) => wrong),
    ];
    let seen = 0;
    for (const { program } of texts.map(text => load(text))) {
      for (const { irps, events } of program.scenarios.map(scenario => runScenario(program, scenario))) {
        for (const { irp, status } of events.filter(event => event.kind === 'irp-completed')) {
          const { kind } = irps[irp];
          if (kind === 'system_power' || kind === 'pnp') continue;
          assert.ok(completionStatuses([kind]).includes(status), `${kind} ${status}`);
          seen++;
        }
      }
    }
    assert.ok(seen > 100);
  });

  it("gives a node's stack and wake chain", () => {
    const text = hover(
      'driver D { }\ncontroller hc { acpi_filter; hub root { device ‸k uses D { filter f; device_wake D2 } } }',
    );
    assert.match(text, /`D` \(FDO\) → `f` \(filter\) → `usbhub3` \(PDO\)/);
    assert.match(text, /`k` → `root` → `hc` → the ACPI filter of `hc` \(3 wait\/wake IRPs\)/);
    assert.match(
      hover('windows xp\ndevice k\nscenario "s" { stop ‸root0 }'),
      /implied[^]*`usbhub` \(FDO\) → `usbport` \(PDO\)/,
    );
  });

  it('shows the comment above a declaration as text, and who reaches a routine', () => {
    const text = hover('driver D {\n  # See [this](command:x) <b>\n  routine r { }\n  on idle { call ‸r }\n}');
    assert.ok(text.includes('See \\[this\\]\\(command\\:x\\) \\<b\\>'), text);
    assert.match(text, /Reached from:\*\* `idle`/);
    assert.match(
      hover('driver A {\n# Rests\nroutine r { }\n}\ndriver B extends A { routine ‸r { } }'),
      /Rests[^]*that of `A`/,
    );
    assert.match(hover('device d uses ‸wdm'), /Selective suspend[^]*built-in/);
  });

  it('links to the offline page of a rule only for an editor that can open it', () => {
    const marked = 'driver D { allow dead‸lock }';
    assert.match(hover(marked), /\(usbpower-rule:\/deadlock\.md\)/);
    assert.doesNotMatch(hover(marked, plainService), /usbpower-rule|```|\*\*/);
    assert.match(hover(marked, plainService), /Every wait has to end/);
  });
});
