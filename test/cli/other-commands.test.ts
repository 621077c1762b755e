import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { CLEAN, CLI, useSandbox } from './sandbox';

const LSUSB = `/:  Bus 01.Port 1: Dev 1, Class=root_hub, Driver=xhci_hcd/4p, 480M
    |__ Port 2: Dev 3, If 0, Class=Human Interface Device, Driver=usbhid, 12M
`;

describe('usbpower import', () => {
  const sandbox = useSandbox();
  const { write, read, usbpower } = sandbox;

  it('prints a file that passes, for a report in a file or on standard input', () => {
    const { status, stdout } = usbpower('import', write('tree.txt', Buffer.from(`\uFEFF${LSUSB}`, 'utf16le')));
    assert.equal(status, 0);
    assert.match(stdout, /^\s*device /m);
    assert.equal(usbpower('check', write('tree.usbpower', stdout)).status, 0);
    assert.equal(spawnSync(process.execPath, [CLI, 'import', '-'], { input: LSUSB, encoding: 'utf8' }).stdout, stdout);
  });

  it('writes a new file, but replaces none', () => {
    assert.equal(usbpower('import', write('tree.txt', LSUSB), '-o', 'new.usbpower').status, 0);
    assert.match(read('new.usbpower').toString(), /^\s*device /m);
    assert.match(usbpower('import', 'tree.txt', '-o', write('old.usbpower', CLEAN)).stderr, /exists already/);
    assert.equal(read('old.usbpower').toString(), CLEAN);
  });

  it('refuses what is no report', () => {
    for (const file of ['missing.txt', write('a.txt', 'Dear diary'), write('b.txt', Buffer.alloc(9))]) {
      const { status, stdout, stderr } = usbpower('import', file);
      assert.deepEqual([status, stdout], [2, '']);
      assert.ok(stderr.startsWith(`usbpower: cannot import ${file}: `), stderr);
    }
  });
});

describe('the servers on standard input and output', () => {
  async function firstAnswer(args: string[], request: object) {
    const child = spawn(process.execPath, [CLI, ...args]);
    const body = JSON.stringify(request);
    child.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
    let output = '';
    child.stdout.on('data', chunk => {
      output += chunk;
      if (output.endsWith('}')) child.stdin.end();
    });
    await once(child, 'close');
    return JSON.parse(output.split(/Content-Length: \d+\r\n\r\n/)[1]);
  }

  it('lsp answers, and ends with its input', async () => {
    const params = { processId: null, rootUri: null, capabilities: {} };
    const answer = await firstAnswer(['lsp', '--stdio'], { jsonrpc: '2.0', id: 1, method: 'initialize', params });
    assert.ok(answer.result.capabilities.hoverProvider);
  });

  it('dap answers, and ends with its input', async () => {
    const args = { adapterID: 'usbpower', pathFormat: 'path' };
    const answer = await firstAnswer(['dap'], { seq: 1, type: 'request', command: 'initialize', arguments: args });
    assert.deepEqual([answer.success, answer.body.supportsStepBack], [true, true]);
  });
});
