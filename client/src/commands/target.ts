import * as vscode from 'vscode';
import type { ScenarioSummary } from '../../../server/src/lsp/protocol';
import type { Server } from '../server';
import { withoutIcons } from './notification-text';

/** What a command is to work on. What is left out is taken from the editor, or asked for. */
export interface Target {
  uri?: vscode.Uri | string;
  scenario?: string;
  schedule?: string;
  /** The finding of that ordering at which the debugger is to stop. */
  rule?: string;
}

export interface FileTarget extends Target {
  uri: string;
}

export interface ScenarioTarget extends FileTarget {
  scenario: string;
}

interface ScenarioItem extends vscode.QuickPickItem {
  scenario?: string;
}

/** A menu passes just the file. Without one, it is the file in view, even while the timeline has the focus. */
export function withFile(argument: Target | vscode.Uri = {}): FileTarget {
  const target = argument instanceof vscode.Uri ? { uri: argument } : argument;
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  const uri = target.uri ?? editors.find(editor => editor?.document.languageId === 'usbpower')?.document.uri;
  if (!uri) throw new Error('Open a .usbpower file first.');
  return { ...target, uri: uri.toString() };
}

/** Undefined if the user dismisses the picker. */
export async function withScenario(server: Server, target: FileTarget): Promise<ScenarioTarget | undefined> {
  const scenario = target.scenario ?? (await pick(server, target.uri, []))?.scenario;
  return scenario === undefined ? undefined : { ...target, scenario };
}

/** Likewise, but the user may choose all scenarios, which leaves `scenario` out. */
export async function withScenarioOrAll(server: Server, target: FileTarget): Promise<FileTarget | undefined> {
  if (target.scenario !== undefined) return target;
  const item = await pick(server, target.uri, [{ label: 'All scenarios' }]);
  return item && { ...target, scenario: item.scenario };
}

async function pick(server: Server, uri: string, extraItems: ScenarioItem[]): Promise<ScenarioItem | undefined> {
  const items = (await server.request('usbpower/scenarios', { uri })).map(toItem);
  if (items.length === 0) throw new Error('This file has no scenario. Add one: scenario "title" { … }');
  if (items.length === 1) return items[0];
  return vscode.window.showQuickPick([...extraItems, ...items], { placeHolder: 'Choose a scenario' });
}

function toItem({ title, place }: ScenarioSummary): ScenarioItem {
  return { label: withoutIcons(title), description: `line ${place.line}`, scenario: title };
}
