import assert from 'node:assert/strict';
import { exportTrace } from '../../server/src/trace/export';
import { awkward, AWKWARD_TITLE, caseTraces, lockRace, NAP, traceOf } from '../timeline/traces';

const parsed = trace => JSON.parse(exportTrace(trace, 'perfetto', { script: '', style: '' }));
const ofPhase = (events, phase: string) => events.filter(({ ph }) => ph === phase);
const onSameThread = (a, b) => a.pid === b.pid && a.tid === b.tid;

/** The Trace Event Format's demands on each phase that the export uses. */
function checkFormat(events) {
  const slices = ofPhase(events, 'X');
  const isNamed = (name: string, owns) =>
    ofPhase(events, 'M').some(each => each.name === name && owns(each) && each.args.name);
  for (const event of events) {
    assert.match(event.ph, /^[MXisf]$/);
    assert.ok(typeof event.name === 'string' && Number.isInteger(event.pid) && Number.isInteger(event.tid));
    assert.ok(event.ph === 'M' || event.ts >= 0);
  }
  for (const slice of slices) {
    assert.ok(slice.dur > 0);
    assert.ok(isNamed('process_name', ({ pid }) => pid === slice.pid));
    assert.ok(isNamed('thread_name', each => onSameThread(each, slice)));
    const end = slice.ts + slice.dur;
    const crosses = other =>
      onSameThread(other, slice) && other.ts > slice.ts && other.ts < end && other.ts + other.dur > end;
    assert.ok(!slices.some(crosses), 'the slices of a thread must nest');
  }
  const [starts, ends] = [ofPhase(events, 's'), ofPhase(events, 'f')];
  assert.equal(new Set(starts.map(({ id }) => id)).size, ends.length);
  for (const start of starts) {
    const end = ends.find(({ id, cat, name }) => id === start.id && cat === start.cat && name === start.name);
    assert.ok(end.ts > start.ts && end.bp === 'e');
    for (const point of [start, end]) {
      assert.ok(
        slices.some(slice => onSameThread(slice, point) && slice.ts <= point.ts && point.ts < slice.ts + slice.dur),
      );
    }
  }
  for (const { s } of ofPhase(events, 'i')) assert.match(s, /^[gpt]$/);
}

describe('the Perfetto export', () => {
  it('keeps to the Trace Event Format in every case', () => {
    for (const trace of caseTraces()) checkFormat(parsed(trace).traceEvents);
  });

  it('counts in microseconds of simulated time', () => {
    const { ts, dur } = parsed(traceOf(NAP)).traceEvents.find(({ name }) => name === 'global suspend');
    assert.ok(Math.abs(ts - 1_006_000) < 50 && Math.abs(dur - 9_000_000) < 100);
  });

  it('spreads out a race that takes no time, and marks its finding', () => {
    const { failing } = lockRace();
    const { traceEvents } = parsed(failing);
    assert.equal(new Set(traceEvents.filter(({ args }) => args?.irql).map(({ ts }) => ts)).size, failing.events.length);
    assert.equal(ofPhase(traceEvents, 'i')[0].name, 'deadlock');
  });

  it('keeps a title as it is', () => {
    assert.equal(parsed(awkward()).otherData.scenario, AWKWARD_TITLE);
  });
});
