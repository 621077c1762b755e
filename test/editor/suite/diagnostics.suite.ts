import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../../support/eventually';
import { closeAll, diagnostic, open, replace, write } from './documents';

describe('diagnostics', () => {
  afterEach(closeAll);

  it('come and go with an edit', async () => {
    const document = await open('keyboard.usbpower');
    assert.equal(document.languageId, 'usbpower');
    await replace(document, 'set_power D2', 'set_power D3');
    const { range, severity } = await diagnostic(document.uri, 'callback-wrong-state');
    assert.equal(document.getText(range), 'send set_power D3 and wait');
    assert.equal(severity, vscode.DiagnosticSeverity.Error);
    await replace(document, 'set_power D3', 'set_power D2');
    await eventually(() => assert.deepEqual(vscode.languages.getDiagnostics(document.uri), []));
  });

  it('include what only a race breaks', async () => {
    const document = await open('idle-race.usbpower');
    const { range } = await diagnostic(document.uri, 'io-in-low-power');
    assert.equal(document.getText(range), 'send io');
  });

  it('follow an imported file that changes on disk', async () => {
    await write('tree.usbpower', 'device pad');
    const { uri } = await open('user.usbpower', 'import "tree.usbpower"\nscenario "s" { expect pad.can_wake }');
    await diagnostic(uri, 'expectation-failed');
    // The watcher may start after the first write, so it is repeated.
    await eventually(async () => {
      await write('tree.usbpower', 'device pad { device_wake D2 }');
      await eventually(() => assert.deepEqual(vscode.languages.getDiagnostics(uri), []), 2000);
    });
  });
});
