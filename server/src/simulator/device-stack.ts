/** The drivers that an IRP passes, by the names that WinDbg shows. */
import type { TreeNode } from '../language/program';
import type { StackLayer, TraceNode } from '../trace/events';
import type { Tree } from './tree';

export const ACPI = 'ACPI';

function functionDriverOf(tree: Tree, node: TreeNode): string {
  const modern = tree.generation === '8+';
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

function stackOf(tree: Tree, node: TreeNode): StackLayer[] {
  const filters = node.acpiFilter ? [...node.filters, ACPI] : node.filters;
  return [
    { role: 'FDO', driver: functionDriverOf(tree, node) },
    ...filters.map((driver): StackLayer => ({ role: 'filter', driver })),
    { role: 'PDO', driver: node.parent ? functionDriverOf(tree, node.parent) : ACPI },
  ];
}

export function describeNodes(tree: Tree): TraceNode[] {
  return tree.program.nodes.map(node => ({
    name: node.name,
    kind: node.kind,
    parent: node.parent?.index,
    place: node.place,
    driver: node.driver?.name,
    stack: stackOf(tree, node),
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
