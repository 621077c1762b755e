import * as vscode from 'vscode';
import { leadingFinding } from '../commands/check-report';
import { type Target, withFile } from '../commands/target';
import type { Server } from '../server';

/** For the walkthrough's buttons, which cannot name an ordering: opens the first failure of the file in view. */
export async function openFirstFailure(server: Server, view: unknown): Promise<void> {
  const { uri } = withFile();
  const results = await server.request('usbpower/check', { uri });
  const first = leadingFinding(results.flatMap(({ name, findings }) => findings.map(each => ({ ...each, name }))));
  if (!first) throw new Error('No failing ordering was found in this file.');
  const target: Target = { uri, scenario: first.name, schedule: first.schedule, rule: first.rule };
  await vscode.commands.executeCommand(view === 'debugger' ? 'usbpower.debug' : 'usbpower.showTimeline', target);
}
