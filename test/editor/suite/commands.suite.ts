import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import type { ScenarioResult } from '../../../server/src/explorer/results';
import type { Trace } from '../../../server/src/trace/events';
import { eventually } from '../../support/eventually';
import { closeAll, open } from './documents';

const { executeCommand } = vscode.commands;
const RACE = 'a request races the idle callback';

function webviewTabs(): vscode.Tab[] {
  const tabs = vscode.window.tabGroups.all.flatMap(group => group.tabs);
  return tabs.filter(({ input }) => input instanceof vscode.TabInputWebview);
}

describe('commands', () => {
  afterEach(closeAll);

  it("run a file's only scenario without asking, and open the timeline", async () => {
    await open('one.usbpower', 'device pad\nscenario "only" { as pad { send io } }');
    const trace = await executeCommand<Trace>('usbpower.run');
    assert.equal(trace.title, 'only');
    await eventually(() => assert.equal(webviewTabs().length, 1));
  });

  it('run a file that has never been saved', async () => {
    const content = 'device pad\nscenario "new" { idle pad }';
    await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'usbpower', content }));
    assert.equal((await executeCommand<Trace>('usbpower.run')).title, 'new');
  });

  it("check all orderings, and show a finding's ordering on the timeline", async () => {
    const { uri } = await open('idle-race.usbpower');
    const [{ findings }] = await executeCommand<ScenarioResult[]>('usbpower.check', { uri, scenario: RACE });
    const { rule, schedule } = findings[0];
    const trace = await executeCommand<Trace>('usbpower.showTimeline', { uri, scenario: RACE, schedule });
    assert.ok(trace.findings.some(finding => finding.rule === rule));
  });

  it('debug the scenario that they are given', async () => {
    const { uri } = await open('idle-race.usbpower');
    const started = new Promise<vscode.DebugSession>(resolve => vscode.debug.onDidStartDebugSession(resolve));
    assert.equal(await executeCommand('usbpower.debug', { uri, scenario: RACE }), true);
    const session = await started;
    assert.deepEqual([session.type, session.configuration.scenario], ['usbpower', RACE]);
    await vscode.debug.stopDebugging();
  });
});
