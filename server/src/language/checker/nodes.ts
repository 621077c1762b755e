/** Builds the device tree, with the nodes that it implies. */
import { eitherOf, quote } from '../phrases';
import type { Place } from '../place';
import { isLeaf, type TreeNode } from '../program';
import type { NodeSyntax, Token } from '../syntax/tree';
import type { NodeKind } from '../vocabulary';
import type { DriverTable } from './drivers';
import { applyProperties } from './properties';
import type { Context } from './scope';
import { checkUsbLimits } from './usb-limits';

export const CHILD_KINDS: Record<NodeKind, NodeKind[]> = {
  pci: ['controller'],
  controller: ['hub'],
  hub: ['hub', 'device', 'composite'],
  composite: ['function'],
  device: [],
  function: [],
};

type ParentKind = 'pci' | 'controller' | 'hub';
const IMPLIED_NAMES: Record<ParentKind, string> = { pci: 'pci0', controller: 'hc0', hub: 'root0' };

/** Depth first. A misplaced node is left out, though its name is still known. */
export function buildTree(context: Context, drivers: DriverTable, topLevel: NodeSyntax[]): TreeNode[] {
  const builder = new TreeBuilder(context, drivers);
  // Written parents come first, so that one named like an implied node can stand in for it.
  for (const kinds of [['pci'], ['controller'], ['hub', 'composite', 'device', 'function']]) {
    for (const syntax of topLevel) if (kinds.includes(syntax.nodeKind)) builder.addTopLevel(syntax);
  }
  const nodes: TreeNode[] = [];
  const list = (node: TreeNode): void => {
    node.index = nodes.push(node) - 1;
    node.children.forEach(list);
  };
  builder.roots.forEach(list);
  checkUsbLimits(context.reporter, nodes);
  return nodes;
}

class TreeBuilder {
  readonly roots: TreeNode[] = [];
  private readonly implied: Partial<Record<ParentKind, TreeNode>> = {};

  constructor(
    private readonly context: Context,
    private readonly drivers: DriverTable,
  ) {}

  addTopLevel(syntax: NodeSyntax): void {
    const kind = syntax.nodeKind;
    if (kind === 'function') this.misplace(syntax, 'A function belongs inside a composite.');
    const parentKind = kind === 'controller' ? 'pci' : 'hub';
    this.add(syntax, kind === 'pci' || kind === 'function' ? undefined : this.impliedNode(parentKind));
  }

  private add(syntax: NodeSyntax, parent: TreeNode | undefined): void {
    const { name, nodeKind: kind } = syntax;
    if (!name) return;
    const node = newNode(name.text, kind, syntax.header.place);
    this.register(node, name);
    if (parent ? this.mayHold(parent, syntax) : kind === 'pci') this.attach(node, parent);
    if (syntax.driver) this.useDriver(node, syntax.driver);
    if (!syntax.body) return;
    const contents = syntax.body.items;
    const properties = contents.filter(item => item.kind !== 'node');
    applyProperties(this.context, node, properties);
    for (const item of contents) if (item.kind === 'node') this.add(item, node);
  }

  private register(node: TreeNode, name: Token): void {
    const { context } = this;
    const first = context.nodes.get(name.value);
    if (first?.place)
      context.reportDuplicate(name.place, `a node named ${quote(name.text)}`, first.place, 'duplicate-name');
    else if (first) this.reportImpliedName(name.place, first.name, first.kind);
    else {
      context.nodes.set(name.value, node);
      context.symbols.define({ key: node, kind: 'node', name: name.text, definition: name.place });
    }
  }

  private attach(node: TreeNode, parent: TreeNode | undefined): void {
    node.parent = parent;
    (parent?.children ?? this.roots).push(node);
  }

  private mayHold(parent: TreeNode, syntax: NodeSyntax): boolean {
    const kinds = CHILD_KINDS[parent.kind];
    if (!kinds.includes(syntax.nodeKind)) {
      const holds = kinds.length ? `only ${eitherOf(kinds.map(kind => `a ${kind}`))}` : 'only properties';
      return this.misplace(syntax, `A ${syntax.nodeKind} cannot stand in a ${parent.kind}, which holds ${holds}.`);
    }
    if (parent.kind !== 'controller' || parent.children.length === 0) return true;
    return this.misplace(syntax, `A controller holds one hub. Move this one inside ${quote(parent.children[0].name)}.`);
  }

  private misplace(syntax: NodeSyntax, message: string): false {
    this.context.reporter.report('misplaced-node', syntax.header.place, message);
    return false;
  }

  private useDriver(node: TreeNode, name: Token): void {
    const driver = this.drivers.find(name);
    if (!driver) this.context.incomplete.add(node);
    else if (isLeaf(node)) node.driver = driver;
    else {
      const message = `Only a device or a function uses a driver; Windows drives the ${node.kind} ${quote(node.name)}.`;
      this.context.reporter.report('wrong-node-kind', name.place, message);
    }
  }

  private impliedNode(kind: ParentKind): TreeNode {
    return (this.implied[kind] ??= this.imply(kind));
  }

  private imply(kind: ParentKind): TreeNode {
    const { context } = this;
    const name = IMPLIED_NAMES[kind];
    const namesake = context.nodes.get(name);
    if (namesake?.kind === kind) return namesake;
    if (namesake?.place) this.reportImpliedName(namesake.place, name, kind);
    const parent = kind === 'pci' ? undefined : this.impliedNode(kind === 'hub' ? 'controller' : 'pci');
    if (kind === 'hub' && parent?.children.length) return parent.children[0];
    const node = newNode(name, kind);
    this.attach(node, parent);
    if (!namesake) context.nodes.set(name, node);
    context.symbols.define({ key: node, kind: 'node', name });
    return node;
  }

  private reportImpliedName(place: Place, name: string, kind: NodeKind): void {
    const message = `'${name}' is the name of the implied ${kind} that top-level nodes hang under. Choose another.`;
    this.context.reporter.report('duplicate-name', place, message);
  }
}

function newNode(name: string, kind: NodeKind, place?: Place): TreeNode {
  return {
    index: -1,
    name,
    kind,
    place,
    children: [],
    systemWake: 0,
    filters: [],
    acpiFilter: false,
    superspeed: false,
    selectiveSuspendOff: false,
    currents: [],
  };
}
