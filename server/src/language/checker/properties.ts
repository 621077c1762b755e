/** A node's properties: which node takes which, and their values. */
import { quote } from '../phrases';
import type { Place } from '../place';
import { isLeaf, type TreeNode } from '../program';
import type { PropertySyntax } from '../syntax/tree';
import { DEVICE_STATES, type PropertyKeyword } from '../vocabulary';
import { checkCurrent, checkState } from './literals';
import type { Context } from './scope';

interface Placement {
  where: string;
  fits(node: TreeNode): boolean;
}

const ON_A_LEAF: Placement = { where: 'a device or a function', fits: isLeaf };
export const PLACEMENTS: Record<PropertyKeyword, Placement> = {
  device_wake: ON_A_LEAF,
  system_wake: ON_A_LEAF,
  current: ON_A_LEAF,
  filter: { where: 'any node', fits: () => true },
  acpi_filter: { where: 'a pci or a controller', fits: ({ kind }) => kind === 'pci' || kind === 'controller' },
  superspeed: { where: 'a composite', fits: ({ kind }) => kind === 'composite' },
  selective_suspend: {
    where: 'a controller or its root hub',
    fits: ({ kind, parent }) => kind === 'controller' || (kind === 'hub' && parent?.kind === 'controller'),
  },
};

export function applyProperties(context: Context, node: TreeNode, properties: PropertySyntax[]): void {
  const settings = new Map<string, { value: unknown; place: Place }>();
  for (const syntax of properties) {
    const { where, fits } = PLACEMENTS[syntax.kind];
    if (!fits(node)) {
      const kind = node.kind === 'hub' && syntax.kind === 'selective_suspend' ? 'an external hub' : `a ${node.kind}`;
      const message = `'${syntax.kind}' belongs on ${where}, but ${quote(node.name)} is ${kind}.`;
      context.reporter.report('misplaced-property', syntax.place, message);
      continue;
    }
    const [setting, value] = applyProperty(context, node, syntax);
    if (value === undefined) continue;
    const first = settings.get(setting);
    if (!first) settings.set(setting, { value, place: syntax.place });
    else if (first.value !== value) {
      context.reportDuplicate(syntax.place, `another '${setting}' for this node`, first.place, 'duplicate-setting');
    }
  }
}

/** Returns what was set and to what, where a second, different value would be a contradiction. */
function applyProperty(context: Context, node: TreeNode, syntax: PropertySyntax): [string, unknown?] {
  switch (syntax.kind) {
    case 'device_wake':
      node.deviceWake = checkState(context, syntax.value, 'device-state');
      return [syntax.kind, node.deviceWake];
    case 'system_wake': {
      const state = checkState(context, syntax.value, 'system-state');
      node.systemWake = state ?? 0;
      return [syntax.kind, state];
    }
    case 'current': {
      const state = checkState(context, syntax.value, 'device-state');
      const current = checkCurrent(context, syntax.current);
      if (state === undefined) return [syntax.kind];
      node.currents[state] = current;
      return [`current ${DEVICE_STATES[state]}`, current];
    }
    case 'selective_suspend':
      node.selectiveSuspendOff = syntax.value?.value === 'off';
      return [syntax.kind, syntax.value?.value];
    case 'filter':
      if (syntax.value) node.filters.push(syntax.value.text);
      return [syntax.kind];
    case 'acpi_filter':
      node.acpiFilter = true;
      return [syntax.kind];
    case 'superspeed':
      node.superspeed = true;
      return [syntax.kind];
  }
}
