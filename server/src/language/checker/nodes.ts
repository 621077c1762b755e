/** Builds the device tree, with the nodes that it implies. */
import { quote } from '../phrases';
import type { Place } from '../place';
import { isLeaf, type TreeNode } from '../program';
import type { NodeSyntax, Token } from '../syntax/tree';
import type { NodeKind } from '../vocabulary';
import type { DriverTable } from './drivers';
import type { Context } from './scope';
import { buildSubtree, misplace, newNode, type WrittenNode } from './subtrees';
import { checkUsbLimits } from './usb-limits';

type ParentKind = 'pci' | 'controller' | 'hub';
const IMPLIED_NAMES: Record<ParentKind, string> = { pci: 'pci0', controller: 'hc0', hub: 'root0' };

/** For the declarations that outlive an edit. Each load gives their nodes an index, a driver and a parent anew. */
const subtrees = new WeakMap<NodeSyntax, WrittenNode[]>();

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
    if (kind === 'function') misplace(this.context, syntax, 'A function belongs inside a composite.');
    const parentKind = kind === 'controller' ? 'pci' : 'hub';
    const parent = kind === 'pci' || kind === 'function' ? undefined : this.impliedNode(parentKind);
    const subtree = this.subtreeOf(syntax, parent);
    if (subtree.length > 0 && kind !== 'function') this.attach(subtree[0].node, parent);
    for (const written of subtree) {
      this.register(written);
      if (written.driver) this.useDriver(written.node, written.driver);
    }
  }

  private subtreeOf(syntax: NodeSyntax, parent: TreeNode | undefined): WrittenNode[] {
    const { reporter } = this.context;
    const known = subtrees.get(syntax);
    if (known) return known;
    const { reports } = reporter;
    const subtree = buildSubtree(this.context, syntax, parent);
    // A node that stands in for an implied one is given more children.
    const mayStandIn = subtree.some(({ node, name }) => name.value === IMPLIED_NAMES[node.kind as ParentKind]);
    if (reporter.reports === reports && !mayStandIn) subtrees.set(syntax, subtree);
    return subtree;
  }

  private register(written: WrittenNode): void {
    const { name, definition } = written;
    const { context } = this;
    const first = context.nodes.get(name.value)?.node;
    if (first?.place)
      context.reportDuplicate(name.place, `a node named ${quote(name.text)}`, first.place, 'duplicate-name');
    else if (first) this.reportImpliedName(name.place, first.name, first.kind);
    else {
      context.nodes.set(name.value, written);
      context.symbols.add(definition);
    }
  }

  private attach(node: TreeNode, parent: TreeNode | undefined): void {
    node.parent = parent;
    (parent?.children ?? this.roots).push(node);
  }

  private useDriver(node: TreeNode, name: Token): void {
    const driver = this.drivers.find(name);
    if (isLeaf(node)) node.driver = driver;
    if (!driver) this.context.incomplete.add(node);
    else if (!isLeaf(node)) {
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
    const namesake = context.nodes.get(name)?.node;
    if (namesake?.kind === kind) return namesake;
    if (namesake?.place) this.reportImpliedName(namesake.place, name, kind);
    const parent = kind === 'pci' ? undefined : this.impliedNode(kind === 'hub' ? 'controller' : 'pci');
    if (kind === 'hub' && parent?.children.length) return parent.children[0];
    const node = newNode(name, kind);
    this.attach(node, parent);
    if (!namesake) context.nodes.set(name, { node, symbol: { kind: 'node', name } });
    return node;
  }

  private reportImpliedName(place: Place, name: string, kind: NodeKind): void {
    const message = `'${name}' is the name of the implied ${kind} that top-level nodes hang under. Choose another.`;
    this.context.reporter.report('duplicate-name', place, message);
  }
}
