/** The named values of expressions: constants, variables, and what the machine knows about a node. */
import { CONSTANTS, IRP_KINDS_BY_NAME, isOneOf } from '../names';
import { quote } from '../phrases';
import { isLeaf, type Expression, type NodeProperty, type TreeNode, type ValueType } from '../program';
import type { Token, ValueSyntax } from '../syntax/tree';
import { BUILT_IN_VALUES, IRP_KINDS, NODE_FUNCTIONS, NODE_VALUES } from '../vocabulary';
import { typeSeenBy, whereSeen } from './event-values';
import { tryConstant } from './literals';
import { findIrpKind, findMember, findNode, tryMember } from './lookup';
import { textOf, type Owner, type Scope } from './scope';

const PROPERTY_TYPES: Record<NodeProperty, ValueType> = {
  state: 'device-state',
  suspended: 'boolean',
  device_wake: 'device-state',
  system_wake: 'system-state',
  can_wake: 'boolean',
  wake_count: 'integer',
};
const AFTER_A_DOT = [...NODE_VALUES, ...NODE_FUNCTIONS];
const ON_THEIR_OWN = [...BUILT_IN_VALUES, ...[...CONSTANTS.values()].map(({ name }) => name)];

export function checkValue(scope: Scope, syntax: ValueSyntax): Expression | undefined {
  const { name, call } = syntax;
  const node = findNode(scope, syntax.node);
  if (!name || (syntax.node && !node)) return undefined;
  const owner = node ? { node, driver: node.driver } : scope.owner;
  const key = name.value;
  if (!owner && isOneOf(AFTER_A_DOT, key)) {
    const message = `Say whose ${quote(name.text)} this is: put a node's name and a dot before it.`;
    return unavailable(scope, syntax, message);
  }
  if (isOneOf(NODE_FUNCTIONS, key)) return checkFunction(scope, syntax, key, owner, node);
  if (call) return scope.context.reportUnknown(name, 'function', () => NODE_FUNCTIONS, 'There are pending and last.');
  if (isOneOf(NODE_VALUES, key)) return checkProperty(scope, syntax, key, node);
  const { place } = syntax;
  const text = textOf(scope, syntax);
  const position = tryMember(scope, owner, 'variables', name);
  const variable = position === undefined ? undefined : owner?.driver?.variables[position];
  if (variable && scope.context.untypedVariables.has(variable.place)) return undefined;
  if (variable) return { kind: 'variable', variable: position!, node, type: variable.type, place, text };
  if (!node) {
    if (key === 'system') return { kind: key, type: 'system-state', place, text };
    if (key === 'status' || key === 'target') return checkEventValue(scope, syntax, key);
    const constant = tryConstant(scope.context, name);
    if (constant) return { kind: 'constant', type: constant.type, value: constant.value, place, text };
    if (scope.context.nodes.has(key)) return rejectBareNode(scope, name);
  }
  findMember(scope, owner, 'variables', name, 'value', node ? AFTER_A_DOT : ON_THEIR_OWN);
  return undefined;
}

function unavailable(scope: Scope, syntax: ValueSyntax, message: string): undefined {
  scope.context.reporter.report('value-not-available', syntax.place, message);
  return undefined;
}

function rejectBareNode(scope: Scope, name: Token): undefined {
  findNode(scope, name);
  const message = `${quote(name.text)} is a node, not a value. Add a dot and a value, such as '.suspended'.`;
  scope.context.reporter.report('type-mismatch', name.place, message);
  return undefined;
}

function checkProperty(
  scope: Scope,
  syntax: ValueSyntax,
  property: NodeProperty,
  node: TreeNode | undefined,
): Expression | undefined {
  const { place } = syntax;
  const text = textOf(scope, syntax);
  const onLeaf = !node || isLeaf(node);
  if (property === 'suspended' || onLeaf === (property !== 'wake_count')) {
    return { kind: 'property', property, node, type: PROPERTY_TYPES[property], place, text };
  }
  const message = onLeaf
    ? "Only a parent has a 'wake_count'. For a device or a function, use 'pending(wait_wake)'."
    : `Only a device or a function has '${property}', and ${quote(node.name)} is a ${node.kind}.`;
  const advice = property === 'state' ? " Use 'suspended'." : '';
  scope.context.reporter.report('wrong-node-kind', syntax.place, message + advice);
  return undefined;
}

function checkFunction(
  scope: Scope,
  syntax: ValueSyntax,
  name: 'pending' | 'last',
  owner: Owner | undefined,
  node: TreeNode | undefined,
): Expression | undefined {
  if (!syntax.call) {
    scope.context.reporter.report('syntax', syntax.place, `'${name}' needs an IRP kind, as in '${name}(idle)'.`);
  }
  const argument = syntax.call?.argument;
  if (!argument) return undefined;
  const { place } = syntax;
  const text = textOf(scope, syntax);
  if (name === 'last') {
    const irp = findIrpKind(scope, argument);
    return irp && { kind: 'last', irp, node, type: 'status', place, text };
  }
  const irp = IRP_KINDS_BY_NAME.get(argument.value);
  if (irp) return { kind: 'pending-irp', irp, node, type: 'integer', place, text };
  const timer = findMember(scope, owner, 'timers', argument, 'IRP kind or timer', IRP_KINDS);
  if (timer === undefined) return undefined;
  return { kind: 'pending-timer', timer, node, type: 'integer', place, text };
}

/** In a named routine `target` starts as a D state, and its use may make it an S state. */
function checkEventValue(scope: Scope, syntax: ValueSyntax, kind: 'status' | 'target'): Expression | undefined {
  const { runBy } = scope;
  const { place } = syntax;
  const text = textOf(scope, syntax);
  const assumed = kind === 'status' ? 'status' : 'device-state';
  const type = runBy === 'callers' ? assumed : typeSeenBy(runBy, kind);
  return type ? { kind, type, place, text } : unavailable(scope, syntax, whereSeen(kind));
}
