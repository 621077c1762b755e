import assert from 'node:assert/strict';
import { Throttle } from '../../server/src/lsp/throttle';
import { eventually } from '../support/eventually';

describe('a throttle', () => {
  it('acts at once, then once more for all the requests that came meanwhile', async () => {
    let acts = 0;
    const throttle = new Throttle(5, () => acts++);
    for (let request = 0; request < 10; request++) throttle.request();
    assert.equal(acts, 1);
    await eventually(() => assert.equal(acts, 2));
    await new Promise(resolve => setTimeout(resolve, 20));
    assert.equal(acts, 2);
    throttle.request();
    assert.equal(acts, 3);
    throttle.dispose();
  });
});
