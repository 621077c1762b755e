import assert from 'node:assert/strict';
import { FULL_CLIENT, useLanguageServer } from '../support/language-server';
import { KEYBOARD, SMALL_RACE } from './texts';

/** Its finding comes after a trace that does not fit into a small heap. */
const LONG = `${KEYBOARD}scenario "long" { repeat 5000 { idle kbd; signal kbd }; expect false }`;

describe('a search worker that runs out of memory', () => {
  const server = useLanguageServer(FULL_CLIENT, ['--max-old-space-size=24']);

  it('is reported on its scenario, and the next edit is searched as usual', async () => {
    await server().configure({ search: { secondsWhileTyping: 60 } });
    await server().type('a.usbpower', LONG);
    const [{ message, range }] = await server().expectRules('a.usbpower', ['search-failed']);
    assert.match(message, /ran out of memory/);
    assert.equal(range.start.line, LONG.split('\n').length - 1);
    await server().type('a.usbpower', SMALL_RACE);
    await server().expectRules('a.usbpower', ['idle-already-pending', 'idle-not-in-d0']);
  });
});
