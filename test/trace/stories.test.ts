import assert from 'node:assert/strict';
import { changesOf } from '../../server/src/trace/changes';
import { partingOf } from '../../server/src/trace/compare';
import { buildSequence } from '../../server/src/trace/sequence/model';
import { buildTimeline } from '../../server/src/trace/timeline/build';
import { searchEvents } from '../../server/src/trace/timeline/filter';
import { eventWith, lockRace, NAP, traceOf, wakeChain } from '../timeline/traces';

describe('what an event changed', () => {
  const changed = (trace, text: string) => changesOf(trace, eventWith(trace, text).id);

  it('is a state, an IRP, a lock or nothing', () => {
    const [nap, { failing }] = [traceOf(NAP), lockRace()];
    assert.deepEqual(changed(nap, 'from D0 to D2'), [{ name: 'kbd', before: 'D0', after: 'D2' }]);
    assert.deepEqual(changed(nap, 'D2) completes'), [
      { name: 'IRP6 set_power D2', before: 'held by root0', after: 'SUCCESS' },
    ]);
    assert.deepEqual(changed(failing, 'releases lock'), [
      { name: 'lock power', before: 'held by on idle', after: 'free' },
    ]);
    assert.deepEqual(changed(failing, 'passes down'), []);
  });
});

describe('where two orderings part', () => {
  it('is where the other routine gets the lock first', () => {
    const { failing, passing } = lockRace();
    assert.deepEqual(partingOf(failing, passing), {
      event: eventWith(failing, 'on sleep starts').id,
      next: ['dev: on sleep takes lock power', 'dev: on idle_callback takes lock power'],
    });
  });

  it('is the end of one that stops first', () => {
    const whole = traceOf(NAP);
    const { id } = eventWith(whole, 'signal kbd');
    assert.deepEqual(partingOf({ ...whole, events: whole.events.slice(0, id) }, whole), {
      event: id,
      next: ['the run ends', 'the scenario goes on to "signal kbd"'],
    });
  });
});

describe('the sequence of a run', () => {
  it('sends the wait/wake chain up to ACPI, and completes it from 4 to 1', () => {
    const { participants, lines } = buildSequence(wakeChain('a wake changes no power state'));
    const told = lines
      .filter(({ from, to, text }) => from !== to && /IRP[1-4]/.test(text))
      .map(({ from, to, text }) => `${participants[from]} > ${participants[to]}: ${text}`);
    assert.deepEqual(told, [
      'keyboard > hub: as block: IRP1 wait_wake S3',
      'hub > hc: IRP2 wait_wake S3',
      'hc > pci: IRP3 wait_wake S3',
      'pci > ACPI: IRP4 wait_wake S3',
      'ACPI > pci: IRP4 SUCCESS',
      'pci > hc: IRP3 SUCCESS',
      'hc > hub: IRP2 SUCCESS',
      'hub > keyboard: IRP1 SUCCESS',
    ]);
    assert.ok(!participants.includes('printer'));
  });
});

describe('a search', () => {
  it('takes a number whole, and words in any order and case', () => {
    const trace = wakeChain();
    const found = (query: string) =>
      searchEvents(buildTimeline(trace), [...trace.events.keys()], query).map(id => trace.events[id].text);
    assert.doesNotMatch(found('irp1').join(), /IRP10/);
    assert.deepEqual(found('gpe IRP4'), ['IRP4 is held by ACPI, with the GPE enabled']);
    assert.deepEqual(found(' '), []);
    assert.deepEqual(found('.*('), []);
  });
});
