import assert from 'node:assert/strict';
import { packTrace, unpackTrace } from '../../server/src/trace/pack';
import { awkward, caseTraces } from '../timeline/traces';

describe('a packed trace', () => {
  it('unpacks to the trace that it was', () => {
    const plain = trace => JSON.parse(JSON.stringify(trace));
    for (const trace of [...caseTraces(), awkward()])
      assert.deepEqual(plain(unpackTrace(packTrace(trace))), plain(trace));
  });
});
