import assert from 'node:assert/strict';
import { rerun } from '../../client/src/timeline/rerun';
import { useLanguageServer } from '../support/language-server';
import { caseText } from './traces';

const TEXT = caseText('race-lock-order.usbpower');
const scenario = 'sleep waits for the callback, which waits for the lock';

describe('the run that the timeline shows after an edit', () => {
  const server = useLanguageServer();

  async function showRace() {
    const uri = server().uri('a.usbpower');
    await server().type('a.usbpower', TEXT);
    const [{ findings }] = await server().request('usbpower/check', { uri, scenario });
    return { uri, scenario, schedule: findings[0].schedule, rules: ['deadlock'] };
  }

  async function afterEdit(origin, text: string) {
    await server().type('a.usbpower', text);
    return rerun(server(), origin);
  }

  it('is the same ordering on its new lines, if only a comment changed', async () => {
    const origin = await showRace();
    const { trace, notice } = await afterEdit(origin, `# one more line\n${TEXT}`);
    assert.deepEqual([trace.schedule, trace.findings[0].place.line, notice], [origin.schedule, 59, undefined]);
  });

  it('is another that breaks the same rule, if the meaning changed', async () => {
    const { trace, notice } = await afterEdit(await showRace(), TEXT.replace('call drain\n    send', 'send'));
    assert.equal(trace.outcome, 'deadlock');
    assert.match(notice!, /still ends in deadlock/);
  });

  it('is the plain run once the bug is fixed, and the race again once the fix is undone', async () => {
    const fixed = await afterEdit(await showRace(), TEXT.replace('lock power { call base }', 'call base'));
    assert.equal(fixed.trace.outcome, 'finished');
    assert.equal(fixed.notice, 'No ordering ends in deadlock any more. This is the plain run.');
    const undone = await afterEdit(fixed.origin, TEXT);
    assert.deepEqual([undone.trace.outcome, undone.notice], ['deadlock', undefined]);
  });

  it('is none while the file has an error, which is named', async () => {
    await assert.rejects(afterEdit(await showRace(), TEXT.replace('cancel idle', 'cancel idel')), /line 6/);
  });
});
