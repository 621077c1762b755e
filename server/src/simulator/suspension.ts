/** Which nodes are suspended, and which gates are open. Both count present leaves only. */
import type { TreeNode } from '../language/program';
import type { Leaf, State } from './state';
import { controllerOf, isSelectiveSuspendOff } from './tree';

export function isSuspended(state: State, node: TreeNode): boolean {
  if (state.asleep) return true;
  switch (node.kind) {
    case 'device':
      return isLow(state.leafAt(node));
    case 'function':
      return state.tree.hasFunctionSuspend(node) ? isLow(state.leafAt(node)) : isSuspended(state, node.parent!);
    case 'composite':
      return everyPresent(state, node, isLow);
    case 'hub':
      return isHubSuspended(state, node);
    default:
      return node.children.every(child => isSuspended(state, child));
  }
}

function isHubSuspended(state: State, hub: TreeNode): boolean {
  const controller = controllerOf(hub);
  if (isSelectiveSuspendOff(controller)) return false;
  switch (state.tree.generation) {
    case 'xp':
      return everyPresent(state, controller, leaf => isLow(leaf) && leaf.idle !== undefined);
    case 'vista':
      return everyPresent(state, controller, isLow);
    default:
      return everyPresent(state, hub, isLow);
  }
}

export function isGateOpen(state: State, { info }: Leaf): boolean {
  const lowIsIdle = state.tree.generation !== 'xp';
  return !info.gate || everyPresent(state, info.gate, leaf => leaf.idle !== undefined || (lowIsIdle && isLow(leaf)));
}

function isLow(leaf: Leaf): boolean {
  return leaf.power !== 0;
}

function everyPresent(state: State, node: TreeNode, holds: (leaf: Leaf) => boolean): boolean {
  for (const index of state.tree.leavesBelow(node)) {
    const leaf = state.leaves[index];
    if (leaf.present && !holds(leaf)) return false;
  }
  return true;
}
