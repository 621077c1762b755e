import type { TreeNode } from '../../language/program';
import { IRP_WDK_NAMES, STATUSES } from '../../language/vocabulary';
import type { StackLayer, TraceIrp } from '../../trace/events';
import { ACPI, busDriverName } from '../device-stack';
import type { Irp } from '../state';
import { SUCCESS } from '../status';
import type { Recorder } from './recorder';

export const WINDOWS_IRP_NAMES = {
  sleep: 'IRP_MN_SET_POWER',
  resume: 'IRP_MN_SET_POWER',
  start: 'IRP_MN_START_DEVICE',
  stop: 'IRP_MN_STOP_DEVICE',
  surprise_remove: 'IRP_MN_SURPRISE_REMOVAL',
  remove: 'IRP_MN_REMOVE_DEVICE',
} as const;
export type WindowsRequest = keyof typeof WINDOWS_IRP_NAMES;

/** Tells an IRP's way down its stack and back. */
export class IrpStory {
  constructor(private readonly recorder: Recorder) {}

  sent(node: TreeNode, irp: Irp): void {
    const target =
      irp.kind === 'set_power' ? `D${irp.target}` : irp.kind === 'wait_wake' ? `S${irp.target}` : undefined;
    irp.id = this.recorder.trace.irps.length;
    this.send(node, node.name, { kind: irp.kind, wdkName: IRP_WDK_NAMES[irp.kind], target });
    for (const layer of this.layers(node, irp.id)) this.pass(node, irp.id, layer, 'down');
  }

  held(node: TreeNode, irp: Irp): void {
    const name = nameOf(irp.id);
    const parent = node.acpiFilter ? undefined : node.parent;
    const acpi = node.acpiFilter ? `the ACPI filter in ${node.name}'s stack` : ACPI;
    irp.lastEvent = parent
      ? this.recorder.emit(
          { kind: 'irp-held', irp: irp.id, holder: parent.name },
          node,
          `${name} is held by ${busDriverName(parent)}`,
        )
      : this.recorder.emit(
          { kind: 'irp-held', irp: irp.id, holder: ACPI, gpe: true },
          node,
          `${name} is held by ${acpi}, with the GPE enabled`,
        );
  }

  cancelled(node: TreeNode, irp: Irp, by: string): void {
    const text = `${by} cancels ${this.describe(irp.id)}`;
    irp.lastEvent = this.recorder.emit({ kind: 'irp-cancelled', irp: irp.id }, node, text);
  }

  callbackDecided(node: TreeNode, irp: Irp): void {
    const text = `${busDriverName(node.parent!)} finds it safe to suspend ${node.name}, and calls back for ${nameOf(irp.id)}`;
    irp.lastEvent = this.recorder.emit({ kind: 'callback-decided', irp: irp.id }, node, text);
  }

  completed(node: TreeNode, id: number, status: number): void {
    const { irql } = this.recorder;
    this.recorder.irql = 'DISPATCH_LEVEL';
    const text = `${this.describe(id)} completes with ${STATUSES[status]}`;
    this.recorder.emit({ kind: 'irp-completed', irp: id, status: STATUSES[status] }, node, text);
    for (const layer of this.layers(node, id).slice(0, -1).reverse()) this.pass(node, id, layer, 'up');
    this.recorder.irql = irql;
  }

  /** Windows sends a system or PnP IRP, which the leaf's driver holds while its routine runs. */
  sentByWindows(node: TreeNode, request: WindowsRequest, systemState: number): number {
    const isPower = request === 'sleep' || request === 'resume';
    const id = this.send(node, isPower ? 'the power manager' : 'the PnP manager', {
      kind: isPower ? 'system_power' : 'pnp',
      wdkName: WINDOWS_IRP_NAMES[request],
      target: isPower ? `S${systemState}` : undefined,
    });
    const [top] = this.layers(node, id);
    this.pass(node, id, top, 'down');
    this.recorder.emit(
      { kind: 'irp-held', irp: id, holder: top.driver },
      node,
      `${nameOf(id)} is held by ${top.driver}`,
    );
    return id;
  }

  releasedToWindows(node: TreeNode, id: number): void {
    for (const layer of this.layers(node, id).slice(1)) this.pass(node, id, layer, 'down');
    this.completed(node, id, SUCCESS);
  }

  private send(node: TreeNode, sender: string, irp: Omit<TraceIrp, 'number' | 'node'>): number {
    const { irps } = this.recorder.trace;
    const id = irps.push({ number: irps.length + 1, node: node.index, ...irp }) - 1;
    const receiver = sender === node.name ? '' : ` to ${node.name}`;
    this.recorder.emit({ kind: 'irp-sent', irp: id }, node, `${sender} sends ${this.describe(id)}${receiver}`);
    return id;
  }

  private pass(node: TreeNode, irp: number, layer: StackLayer, direction: 'down' | 'up'): void {
    const verb = direction === 'down' ? 'passes down to' : 'completes up through';
    const text = `${nameOf(irp)} ${verb} ${node.name}'s ${layer.role} (${layer.driver})`;
    this.recorder.emit({ kind: 'irp-passed', irp, layer, direction }, node, text);
  }

  /** An ACPI filter keeps a wait/wake IRP from the PDO below it. */
  private layers(node: TreeNode, id: number): StackLayer[] {
    const { nodes, irps } = this.recorder.trace;
    const { stack } = nodes[node.index];
    return node.acpiFilter && irps[id].kind === 'wait_wake' ? stack.slice(0, -1) : stack;
  }

  private describe(id: number): string {
    const { wdkName, target } = this.recorder.trace.irps[id];
    return `${nameOf(id)} (${wdkName}${target ? ` ${target}` : ''})`;
  }
}

function nameOf(id: number): string {
  return `IRP${id + 1}`;
}
