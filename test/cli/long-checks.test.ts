import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { findOnPath } from '../../scripts/lib/processes.mjs';
import { skipLoudly } from '../support/requirements';
import { CLEAN, CLI, RACE, useSandbox, WRONG_STATE } from './sandbox';

/** Its two counters never come back to a state that they were in. */
const ENDLESS = `driver Counter {
  var left = 0
  var right = 0
  on idle { while true { left = left + 1 } }
  on activity { while true { right = right + 1 } }
}
device a uses Counter
scenario "endless" { race { idle a; activity a } }
`;
const UNLIMITED = ['--no-reduction', '--max-states', '1000000000', '--max-megabytes', '4000'];

describe('long checks, and many files', () => {
  const sandbox = useSandbox();
  const { write, usbpower, json } = sandbox;

  it('stops at each limit, as incomplete', () => {
    const file = write('a.usbpower', ENDLESS);
    for (const [flag, limit] of Object.entries({ states: 'states', seconds: 'time', megabytes: 'memory' })) {
      const { status, files } = json('check', file, ...UNLIMITED, `--max-${flag}`, '1');
      assert.deepEqual([status, files[0].scenarios[0].cutShort.limit], [3, limit]);
    }
  });

  it('prints the same on worker threads, whichever file is done first', () => {
    [ENDLESS, RACE, CLEAN, 'device', WRONG_STATE].forEach((text, index) => write(`${index}.usbpower`, text));
    const [alone, together] = ['1', '3'].map(jobs =>
      usbpower('check', '.', '--no-reduction', '--max-states', '20000', '-j', jobs),
    );
    assert.match(alone.stdout, /^0\.usbpower[^]*4 scenarios in 5 files/);
    assert.deepEqual(together, alone);
  });

  it('reports each worker that runs out of memory, replaces it, and does not pass', () => {
    const huge = `device a\n${'scenario "" { idle a }\n'.repeat(80_000)}`;
    [huge, huge, CLEAN].forEach((text, index) => write(`${index}.usbpower`, text));
    const args = ['--max-old-space-size=24', CLI, 'check', '.', '-j', '2'];
    const { status, stdout } = spawnSync(process.execPath, args, { cwd: sandbox.folder, encoding: 'utf8' });
    assert.match(stdout, /^0\.usbpower:1:1: error: .*ran out of memory[^]*1 passed, 2 files not checked/);
    assert.equal(status, 3);
  });

  describe('on a terminal', () => {
    before(function () {
      if (process.platform !== 'linux' || !findOnPath('script')) skipLoudly(this, "A terminal needs Linux's `script`.");
    });

    /** Types Ctrl+C once progress shows. */
    async function onTerminal(args: string, env = {}) {
      const child = spawn('script', ['-qec', `exec "${process.execPath}" "${CLI}" ${args}`, '/dev/null'], {
        cwd: sandbox.folder,
        env: { PATH: process.env.PATH, TERM: 'xterm', ...env },
      });
      let screen = '';
      const hasProgress = () => /Ctrl\+C stops.*"endless"/.test(screen);
      child.stdout.setEncoding('utf8').on('data', text => {
        const hadProgress = hasProgress();
        screen += text;
        if (!hadProgress && hasProgress()) child.stdin.write('\x03');
      });
      const [status] = await once(child, 'close');
      return { status, screen };
    }

    it('uses colour, unless NO_COLOR is set', async () => {
      write('a.usbpower', CLEAN);
      assert.ok((await onTerminal('check .')).screen.includes('\x1b[32mpass'));
      assert.ok(!(await onTerminal('check .', { NO_COLOR: '1' })).screen.includes('\x1b[32m'));
    });

    for (const jobs of [1, 2]) {
      it(`shows progress, and reports what it has after Ctrl+C, with --jobs ${jobs}`, async () => {
        [ENDLESS, ENDLESS, CLEAN].forEach((text, index) => write(`${index}.usbpower`, text));
        const { status, screen } = await onTerminal(`check . -j ${jobs} ${UNLIMITED.join(' ')}`, { NO_COLOR: '1' });
        assert.match(screen, /0 of 3 files[^]*incomplete {2}endless[^]*was interrupted[^]*2\.usbpower.*not checked/);
        assert.equal(status, 3);
      });
    }
  });
});
