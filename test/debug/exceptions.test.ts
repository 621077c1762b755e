import assert from 'node:assert/strict';
import { RULE_IDS } from '../../server/src/language/rule-ids';
import { RULES } from '../../server/src/rules/catalog';
import { useAdapter } from './adapter';
import { findingsOf } from './engine';
import { DEADLOCK, KEYBOARD } from './programs';

describe('debugger: exceptions', () => {
  const dap = useAdapter();
  const WARNING = RULES['callback-wake-not-armed'].wrong;

  it("stops on an error unasked, with the rule's explanation", async () => {
    await dap().debug(KEYBOARD.replace('D2 and wait', 'D1 and wait'));
    assert.deepEqual([dap().stopped?.reason, await dap().here()], ['exception', 'send set_power D1 and wait']);
    const { exceptionId, description, details } = await dap().ask('exceptionInfo');
    assert.equal(exceptionId, 'callback-wrong-state');
    assert.match(description, /kbd's idle callback asks for D1/);
    assert.ok(details.message.includes(RULES['callback-wrong-state'].explanation));
  });

  it('only prints a warning, until its filter is on', async () => {
    await dap().debug(WARNING, { stopOnEntry: true });
    await dap().go('stepOut');
    assert.match(dap().output, /^warning callback-wake-not-armed: /);
    await dap().ask('setExceptionBreakpoints', { filters: ['warnings'] });
    await dap().go('reverseContinue');
    assert.equal((await dap().ask('exceptionInfo')).exceptionId, 'callback-wake-not-armed');
  });

  it('stops on a failing IRP and on power changes', async () => {
    const text = KEYBOARD.replace('signal kbd', 'sleep S3');
    await dap().debug(text, { stopOnEntry: true, filters: ['irp-failures', 'power-changes'] });
    const stops = await dap().repeat('continue', 3);
    assert.deepEqual(stops.slice(0, 2), ['kbd goes from D0 to D2', 'the system begins to enter S3']);
    assert.equal((await dap().ask('exceptionInfo')).exceptionId, 'STATUS_CANCELLED');
  });

  it('shows a deadlock on the routine that hangs', async () => {
    await dap().debug(DEADLOCK);
    assert.equal(dap().stopped?.threadId, await dap().threadId('pad: on sleep (PASSIVE_LEVEL, waits for state == D3)'));
    assert.equal(await dap().here(), 'wait until state == D3');
  });

  it('stops on the finding of a schedule, be it a warning, unless told not to', async () => {
    const [{ schedule }] = findingsOf(WARNING);
    await dap().debug(WARNING, { schedule, filters: [] });
    assert.equal(dap().stopped?.reason, 'exception');
    assert.equal(
      await dap().go('restart', { arguments: { program: dap().program, schedule, stopOnFinding: false } }),
      'end',
    );
  });

  it('stops on the faulty line for every rule, past any other finding', async () => {
    await dap().debug(KEYBOARD, { stopOnEntry: true });
    for (const rule of RULE_IDS) {
      const { schedule, place } = findingsOf(RULES[rule].wrong).find(finding => finding.rule === rule)!;
      dap().write(RULES[rule].wrong);
      await dap().go('restart', { arguments: { program: dap().program, schedule, stopOnFinding: rule } });
      const [{ line, column }] = await dap().frames();
      const { exceptionId } = await dap().ask('exceptionInfo');
      assert.deepEqual([exceptionId, line, column], [rule, place.line, place.column]);
    }
  });
});
