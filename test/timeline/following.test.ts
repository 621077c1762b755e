import assert from 'node:assert/strict';
import { FRAGMENT_FILE } from '../../server/src/language/fragments';
import { usePages } from './page';
import { eventWith, lockRace, NAP, traceOf, wakeChain } from './traces';

describe('the timeline as the editor moves it, in a browser', () => {
  const open = usePages();

  it('follows the debugger forward and back, and lets go when it ends', async () => {
    const trace = wakeChain();
    const page = await open(trace, { width: 600 });
    for (const text of ['from D2 to D0', 'IRP1 is held']) {
      const event = eventWith(trace, text);
      await page.send({ type: 'debugger', event: event.id });
      assert.equal(await page.selectedTitle(), event.text);
      await page.page.locator('.ruler text', { hasText: 'debugger' }).waitFor();
    }
    assert.deepEqual(await page.posted(), [{ type: 'ready' }]);
    await page.send({ type: 'debugger' });
    assert.equal(await page.paint('veil').count(), 0);
  });

  it('leads to no source for a step that was typed into the debug console', async () => {
    const trace = traceOf(NAP);
    trace.events[0].place = { ...trace.place, file: FRAGMENT_FILE };
    const page = await open({ ...trace, schedule: '' });
    await page.press('Home');
    assert.equal(await page.details().locator('.links button').count(), 0);
    assert.deepEqual(await page.posted(), [{ type: 'ready' }]);
  });

  it('keeps its viewport through a refresh, and its selection though the events are renumbered', async () => {
    const page = await open(traceOf(NAP), { width: 700, height: 500 });
    await page.page.getByRole('searchbox').fill('kbd is suspended');
    await page.press('Escape', 'w', 'd');
    const before = await page.picture();
    await page.show(traceOf(NAP.replace('signal kbd', 'signal kbd; idle kbd')), true);
    assert.deepEqual(await page.picture(), before);
    await page.show(traceOf(NAP.replace('elapse 1s', 'elapse 1s; elapse 2s')), true);
    assert.equal(await page.selectedTitle(), 'kbd is suspended');
    await page.show(traceOf(NAP));
    assert.equal(await page.selectedTitle(), 'At the end of the run');
  });

  it('looks the same after a reload, and asks again for what it was compared with', async () => {
    const { failing, passing } = lockRace();
    const page = await open(failing);
    await page.click('Compare');
    await page.send({ type: 'passing', trace: passing });
    await page.click('hc0 controller');
    await page.press('Enter', 'w', 'd', 'd');
    const before = await page.picture();
    await page.page.reload();
    await page.setTheme('light');
    await page.show(failing, true);
    assert.deepEqual((await page.posted()).at(-1), { type: 'compare' });
    await page.send({ type: 'passing', trace: passing });
    assert.deepEqual(await page.picture(), before);
  });

  it('shows a notice as text, with a run or without one', async () => {
    const page = await open();
    await page.send({ type: 'notice', text: '<b>cannot be run</b>' });
    await page.page.getByText('<b>cannot be run</b>').waitFor();
    await page.show(traceOf(NAP));
    await page.send({ type: 'notice', text: 'out of date' });
    assert.deepEqual(await page.page.locator('.notice').allInnerTexts(), ['out of date']);
  });
});
