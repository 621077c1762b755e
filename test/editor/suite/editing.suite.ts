import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../../support/eventually';
import { closeAll, diagnostic, open, positionOf, workspaceFile, write } from './documents';

const { executeCommand } = vscode.commands;
const WRONG_STATE = 'driver D { on idle_callback { send set_power D3 and wait } }\n';

describe('editing', () => {
  afterEach(closeAll);

  it('completes and explains an event', async () => {
    const document = await open('events.usbpower', 'driver D {\n  on idle { }\n  on \n}');
    const end = new vscode.Position(2, 5);
    const { items } = await executeCommand<vscode.CompletionList>(
      'vscode.executeCompletionItemProvider',
      document.uri,
      end,
    );
    const labels = items.map(({ label }) => (typeof label === 'string' ? label : label.label));
    assert.ok(labels.includes('idle_callback') && !labels.includes('idle'), labels.join());
    const at = positionOf(document, 'idle');
    const [hover] = await executeCommand<vscode.Hover[]>('vscode.executeHoverProvider', document.uri, at);
    assert.match((hover.contents[0] as vscode.MarkdownString).value, /passive/i);
  });

  it('mends a finding with a quick fix', async () => {
    const document = await open('fix.usbpower', WRONG_STATE);
    const { range } = await diagnostic(document.uri, 'callback-wrong-state');
    const [fix] = await executeCommand<vscode.CodeAction[]>('vscode.executeCodeActionProvider', document.uri, range);
    await vscode.workspace.applyEdit(fix.edit!);
    assert.equal(document.getText(), WRONG_STATE.replace('D3', 'D2'));
  });

  it("links a finding to its rule's page, which needs no network", async () => {
    const { code } = await diagnostic((await open('link.usbpower', WRONG_STATE)).uri, 'callback-wrong-state');
    const { target } = code as { target: vscode.Uri };
    assert.match((await vscode.workspace.openTextDocument(target)).getText(), /^# callback-wrong-state/);
    await executeCommand('vscode.open', target);
    await eventually(() =>
      assert.ok(vscode.window.tabGroups.activeTabGroup.activeTab?.input instanceof vscode.TabInputCustom),
    );
  });

  it('goes to a built-in driver', async () => {
    const document = await open('built-in.usbpower', 'device pad uses kmdf');
    vscode.window.activeTextEditor!.selection = new vscode.Selection(0, 18, 0, 18);
    await executeCommand('editor.action.revealDefinition');
    await eventually(() => assert.notEqual(vscode.window.activeTextEditor?.document ?? document, document));
    const { document: shown, selection } = vscode.window.activeTextEditor!;
    assert.deepEqual([shown.uri.scheme, shown.languageId], ['usbpower-builtin', 'usbpower']);
    assert.match(shown.lineAt(selection.active).text, /^driver kmdf/i);
  });

  it('renames a driver in an importer that is not open', async () => {
    await write('importer.usbpower', 'import "imported.usbpower"\ndevice pad uses Old');
    const document = await open('imported.usbpower', 'driver Old { }');
    const at = positionOf(document, 'Old');
    await vscode.workspace.applyEdit(
      await executeCommand('vscode.executeDocumentRenameProvider', document.uri, at, 'New'),
    );
    assert.equal(document.getText(), 'driver New { }');
    assert.match((await vscode.workspace.openTextDocument(workspaceFile('importer.usbpower'))).getText(), /uses New$/);
  });

  it('formats', async () => {
    const document = await open('untidy.usbpower', 'hub  h{ # ports\r\ndevice a}');
    await executeCommand('editor.action.formatDocument');
    assert.equal(document.getText(), 'hub h { # ports\r\n  device a\r\n}\r\n');
  });

  it("follows a change to a rule's severity", async () => {
    const { uri } = await open('severity.usbpower', WRONG_STATE);
    const settings = vscode.workspace.getConfiguration('usbpower.rules');
    await diagnostic(uri, 'callback-wrong-state');
    await settings.update('callback-wrong-state', 'warning');
    await eventually(async () => {
      assert.equal((await diagnostic(uri, 'callback-wrong-state')).severity, vscode.DiagnosticSeverity.Warning);
    }).finally(() => settings.update('callback-wrong-state', undefined));
  });
});
