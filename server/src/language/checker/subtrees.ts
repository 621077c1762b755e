/** A top-level node with all inside it, as far as its own text says: no name is looked up here. */
import { eitherOf, quote } from '../phrases';
import type { Place } from '../place';
import type { TreeNode } from '../program';
import type { NamedSymbol, Occurrence } from '../symbols';
import type { NodeSyntax, Token } from '../syntax/tree';
import type { NodeKind } from '../vocabulary';
import { applyProperties } from './properties';
import type { Context } from './scope';

export const CHILD_KINDS: Record<NodeKind, NodeKind[]> = {
  pci: ['controller'],
  controller: ['hub'],
  hub: ['hub', 'device', 'composite'],
  composite: ['function'],
  device: [],
  function: [],
};

export interface WrittenNode {
  node: TreeNode;
  name: Token;
  driver?: Token;
  symbol: NamedSymbol;
  definition: Occurrence;
}

/** Depth first, and with the misplaced ones, which no parent holds. The first is not among its parent's children yet. */
export function buildSubtree(context: Context, top: NodeSyntax, parent: TreeNode | undefined): WrittenNode[] {
  const written: WrittenNode[] = [];
  const add = (syntax: NodeSyntax, parent: TreeNode | undefined): void => {
    const { name, nodeKind, driver, header, body } = syntax;
    if (!name) return;
    const node = newNode(name.text, nodeKind, header.place);
    const symbol = { kind: 'node', name: name.text, definition: name.place } as const;
    written.push({ node, name, driver, symbol, definition: { symbol, place: name.place, role: 'definition' } });
    if (syntax === top) node.parent = parent;
    else if (mayHold(context, parent!, syntax)) (node.parent = parent!).children.push(node);
    if (!body) return;
    const properties = body.items.filter(item => item.kind !== 'node');
    applyProperties(context, node, properties);
    for (const item of body.items) if (item.kind === 'node') add(item, node);
  };
  add(top, parent);
  return written;
}

function mayHold(context: Context, parent: TreeNode, syntax: NodeSyntax): boolean {
  const kinds = CHILD_KINDS[parent.kind];
  if (!kinds.includes(syntax.nodeKind)) {
    const holds = kinds.length ? `only ${eitherOf(kinds.map(kind => `a ${kind}`))}` : 'only properties';
    return misplace(context, syntax, `A ${syntax.nodeKind} cannot stand in a ${parent.kind}, which holds ${holds}.`);
  }
  if (parent.kind !== 'controller' || parent.children.length === 0) return true;
  return misplace(
    context,
    syntax,
    `A controller holds one hub. Move this one inside ${quote(parent.children[0].name)}.`,
  );
}

export function misplace({ reporter }: Context, syntax: NodeSyntax, message: string): false {
  reporter.report('misplaced-node', syntax.header.place, message);
  return false;
}

export function newNode(name: string, kind: NodeKind, place?: Place): TreeNode {
  return {
    index: -1,
    name,
    kind,
    place,
    parent: undefined,
    children: [],
    driver: undefined,
    systemWake: 0,
    filters: [],
    acpiFilter: false,
    superspeed: false,
    selectiveSuspendOff: false,
    currents: [],
  };
}
