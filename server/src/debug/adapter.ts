/** All that the editor's client takes from the debugger, beside the types in protocol.ts. */
import { isRunnable } from '../engine';
import { IRP_KINDS, IRP_WDK_NAMES, type IrpKind } from '../language/vocabulary';
import { IRP_PHASES, kindsOn } from './breakpoints/irp-events';
import { loadFile, type DebugHost } from './load';

export { Session } from './dap/session';
export type { DebugHost };

export interface IrpChoice {
  kind: IrpKind;
  wdkName: string;
  phases: string[];
}

/** What pickers offer for a file. */
export interface Outline {
  isRunnable: boolean;
  scenarios: { title: string; firstLine: number; lastLine: number }[];
  /** Those that send IRPs. */
  nodes: { name: string; kind: string; irps: IrpChoice[] }[];
  irps: IrpChoice[];
}

export async function outlineOf(host: DebugHost, path: string): Promise<Outline> {
  const loaded = await loadFile(host, path);
  const { scenarios, nodes } = loaded.program;
  return {
    isRunnable: isRunnable(loaded),
    scenarios: scenarios.map(({ title, place, end }) => ({ title, firstLine: place.line, lastLine: end.line })),
    nodes: nodes
      .map(node => ({ name: node.name, kind: node.kind, irps: kindsOn(node).map(choiceOf) }))
      .filter(({ irps }) => irps.length > 0),
    irps: IRP_KINDS.map(choiceOf),
  };
}

function choiceOf(kind: IrpKind): IrpChoice {
  const phases = IRP_PHASES.filter(phase => phase !== 'cancelled' || kind !== 'set_power');
  return { kind, wdkName: IRP_WDK_NAMES[kind], phases };
}
