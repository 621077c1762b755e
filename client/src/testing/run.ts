import * as vscode from 'vscode';
import { leadingFinding } from '../../../server/src/language/severity';
import type { ScenarioResult } from '../../../server/src/explorer/results';
import { configurationFor } from '../debug/configurations';
import type { Server } from '../server';
import { CoverageTally } from './coverage';
import { scenariosOf, targetOf } from './items';
import { report } from './report';

/** Every profile checks all orderings of each scenario, so they agree on the verdict. */
export async function runTests(
  controller: vscode.TestController,
  server: Server,
  request: vscode.TestRunRequest,
): Promise<void> {
  const run = controller.createTestRun(request);
  const scenarios = scenariosOf(controller, request);
  const kind = request.profile?.kind;
  const coverage = kind === vscode.TestRunProfileKind.Coverage;
  const tally = new CoverageTally();
  for (const item of scenarios) run.enqueued(item);
  for (const item of scenarios) {
    if (run.token.isCancellationRequested) break;
    run.started(item);
    const start = Date.now();
    try {
      const [result] = await server.request('usbpower/check', { ...targetOf(item), coverage }, run.token);
      const duration = Date.now() - start;
      tally.add(item, result);
      if (kind === vscode.TestRunProfileKind.Debug) await debug(run, item, result);
      report(run, item, result, duration);
    } catch (error) {
      if (run.token.isCancellationRequested) break;
      const message = new vscode.TestMessage((error as Error).message);
      message.location = new vscode.Location(item.uri!, item.range!.start);
      run.errored(item, message);
    }
  }
  // Half a run would show as unreached what the other half reaches.
  if (!run.token.isCancellationRequested) for (const file of tally.list()) run.addCoverage(file);
  run.end();
}

/** Debugs the ordering that breaks a rule, or else the plain one. Resolves when the session ends. */
async function debug(run: vscode.TestRun, item: vscode.TestItem, { name, findings }: ScenarioResult): Promise<void> {
  const finding = leadingFinding(findings);
  const launch = crypto.randomUUID();
  const configuration = {
    ...configurationFor(item.uri!, name),
    schedule: finding?.schedule,
    stopOnFinding: finding?.rule,
    launch,
  };
  const listeners: vscode.Disposable[] = [];
  const ended = new Promise<void>(resolve => {
    const endIfOurs = (session: vscode.DebugSession): void =>
      void (session.configuration.launch === launch && resolve());
    listeners.push(vscode.debug.onDidTerminateDebugSession(endIfOurs), run.token.onCancellationRequested(resolve));
  });
  try {
    const folder = vscode.workspace.getWorkspaceFolder(item.uri!);
    if (await vscode.debug.startDebugging(folder, configuration, { testRun: run })) await ended;
  } finally {
    for (const listener of listeners) listener.dispose();
  }
}
