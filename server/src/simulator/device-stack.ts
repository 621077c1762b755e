/** The drivers that an IRP passes, by the names that WinDbg shows. */
import type { TreeNode } from '../language/program';
import type { StackLayer, TraceNode } from '../trace/events';
import type { Generation, Tree } from './tree';

export const ACPI = 'ACPI';

function functionDriverOf(generation: Generation, node: TreeNode): string {
  const modern = generation === '8+';
  switch (node.kind) {
    case 'pci':
      return 'pci';
    case 'controller':
      return modern ? 'usbxhci' : 'usbport';
    case 'hub':
      return modern ? 'usbhub3' : 'usbhub';
    case 'composite':
      return 'usbccgp';
    default:
      return node.driver?.name ?? node.name;
  }
}

export function stackOf(generation: Generation, node: TreeNode): StackLayer[] {
  const filters = node.acpiFilter ? [...node.filters, ACPI] : node.filters;
  return [
    { role: 'FDO', driver: functionDriverOf(generation, node) },
    ...filters.map((driver): StackLayer => ({ role: 'filter', driver })),
    { role: 'PDO', driver: node.parent ? functionDriverOf(generation, node.parent) : ACPI },
  ];
}

export function describeNodes(tree: Tree): TraceNode[] {
  return tree.program.nodes.map(node => ({
    name: node.name,
    kind: node.kind,
    parent: node.parent?.index,
    place: node.place,
    driver: node.driver?.name,
    stack: stackOf(tree.generation, node),
    deviceWake: node.deviceWake,
    systemWake: node.systemWake,
    acpiFilter: node.acpiFilter,
    functionSuspend: tree.hasFunctionSuspend(node),
    selectiveSuspendOff: node.selectiveSuspendOff,
    currents: [0, 1, 2, 3].map(power => node.currents[power] ?? null),
  }));
}

/** `the hub driver (root0)`. */
export function busDriverName({ kind, name }: TreeNode): string {
  return `the ${kind === 'pci' ? 'PCI' : kind} driver (${name})`;
}
