/** Launch configurations: F5 with none, one for each scenario in view, and the one behind "Debug Scenario". */
import * as vscode from 'vscode';
import { isUri, type LaunchArguments } from '../../../server/src/debug/protocol';
import { editorInView, outlineOf, programOf, uriOf } from './files';
import { pick } from './pick';

export const DEBUG_TYPE = 'usbpower';

export type Configuration = vscode.DebugConfiguration & LaunchArguments;

export interface DebugTarget {
  uri: string;
  scenario: string;
  schedule?: string;
  /** Of the finding to stop at. */
  rule?: string;
  stopAtEvent?: number;
}

export function configurationFor(uri: vscode.Uri, scenario: string): Configuration {
  return { type: DEBUG_TYPE, request: 'launch', name: scenario, program: programOf(uri), scenario };
}

export function debugScenario({ uri, scenario, schedule, rule, stopAtEvent }: DebugTarget): Thenable<boolean> {
  const file = vscode.Uri.parse(uri);
  const configuration = { ...configurationFor(file, scenario), schedule, stopOnFinding: rule, stopAtEvent };
  return vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(file), configuration);
}

export const scenariosInView: vscode.DebugConfigurationProvider = {
  async provideDebugConfigurations() {
    const uri = editorInView()?.document.uri;
    return uri ? (await outlineOf(uri)).scenarios.map(({ title }) => configurationFor(uri, title)) : [];
  },
};

export const completion: vscode.DebugConfigurationProvider = {
  resolveDebugConfiguration(_folder, configuration) {
    const uri = editorInView()?.document.uri;
    // `${file}` would name neither an untitled file nor the one beside a timeline that has the focus.
    const isFileInView = configuration.program === undefined || configuration.program === '${file}';
    if (!uri && !configuration.type) throw new Error('Open a .usbpower file first.');
    const program = isFileInView && uri ? programOf(uri) : configuration.program;
    const { name = 'Debug Scenario', request = 'launch' } = configuration;
    return { ...configuration, type: DEBUG_TYPE, request, name, program };
  },

  async resolveDebugConfigurationWithSubstitutedVariables(folder, configuration) {
    if (typeof configuration.program !== 'string') return configuration;
    const uri = locate(configuration.program, folder);
    const located = { ...configuration, program: programOf(uri) };
    if (configuration.scenario !== undefined || configuration.schedule) return located;
    const { scenarios, isRunnable } = await outlineOf(uri);
    if (scenarios.length < 2 || !isRunnable) return located;
    const editor = editorInView();
    const line = editor?.document.uri.toString() === uri.toString() ? editor.selection.active.line + 1 : 0;
    const items = scenarios.map(each => ({ ...each, label: each.title, description: `line ${each.firstLine}` }));
    const chosen =
      items.find(({ firstLine, lastLine }) => firstLine <= line && line <= lastLine) ??
      (await pick(items, 'Choose a scenario'));
    return chosen && { ...located, scenario: chosen.title };
  },
};

/** A path in a workspace that is not on a disk takes the workspace's scheme. */
function locate(program: string, folder: vscode.WorkspaceFolder | undefined): vscode.Uri {
  if (!folder || isUri(program)) return uriOf(program);
  const path = program.replaceAll('\\', '/');
  if (!/^([a-z]:)?\//i.test(path)) return vscode.Uri.joinPath(folder.uri, path);
  return folder.uri.scheme === 'file' ? uriOf(program) : folder.uri.with({ path });
}
