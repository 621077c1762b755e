import type { BuiltInDriver } from '../../drivers/sources';
import type { NodeKind } from '../../language/vocabulary';

/** A node as it will be written. */
export interface PlannedNode {
  kind: NodeKind;
  name: string;
  comments: string[];
  driver?: BuiltInDriver;
  /** For a leaf that can wake: the deepest S state from which it wakes the system. */
  systemWake?: number;
  properties: string[];
  children: PlannedNode[];
}

export function newNode(kind: NodeKind, name: string, comments: (string | false | undefined)[] = []): PlannedNode {
  return { kind, name, comments: comments.filter(comment => !!comment) as string[], properties: [], children: [] };
}

/** The node and all below it, parents first. */
export function nodesOf(node: PlannedNode): PlannedNode[] {
  return [node, ...node.children.flatMap(nodesOf)];
}
