/** Resolves the names that code uses, records each use, and reports those that mean nothing. */
import { IRP_KINDS_BY_NAME } from '../names';
import { eitherOf, quote } from '../phrases';
import type { Place } from '../place';
import { isLeaf, type Driver, type TreeNode } from '../program';
import type { Token } from '../syntax/tree';
import { IRP_KINDS, type IrpKind } from '../vocabulary';
import type { Context, LockUse, Owner, Scope } from './scope';

type MemberList = 'variables' | 'timers' | 'routines';

export function findNode({ context, isInherited }: Scope, name: Token | undefined): TreeNode | undefined {
  if (!name) return undefined;
  context.nodeLookups++;
  const { node, symbol } = context.nodes.get(name.value) ?? {};
  if (symbol && !isInherited) context.symbols.add({ symbol, place: name.place, role: 'reference' });
  if (node || context.lacksImport) return node;
  return context.reportUnknown(name, 'node', function* () {
    for (const { node } of context.nodes.values()) yield node.name;
  });
}

export function findLeaf(scope: Scope, name: Token | undefined, keyword: string): TreeNode | undefined {
  const node = findNode(scope, name);
  if (!name || !node || isLeaf(node)) return node;
  const message = `'${keyword}' needs a device or a function, but ${quote(node.name)} is a ${node.kind}.`;
  scope.context.reporter.report('wrong-node-kind', name.place, message);
  return undefined;
}

export function findIrpKind({ context }: Scope, name: Token): IrpKind | undefined {
  const kind = IRP_KINDS_BY_NAME.get(name.value);
  return kind ?? context.reportUnknown(name, 'IRP kind', () => IRP_KINDS, `Use ${eitherOf(IRP_KINDS)}.`);
}

/** The member's position in the driver's list. Says nothing if there is none. */
export function tryMember(scope: Scope, owner: Owner | undefined, list: MemberList, name: Token): number | undefined {
  const driver = owner?.driver;
  const position = driver && scope.context.membersOf(driver)[list].get(name.value);
  if (!driver || position === undefined) return undefined;
  const member = driver[list][position];
  if (!scope.isInherited)
    scope.context.symbols.refer('routine' in member ? member.routine.place : member.place, name.place);
  return position;
}

/** `what` and `others` say what else could have stood there. */
export function findMember(
  scope: Scope,
  owner: Owner | undefined,
  list: MemberList,
  name: Token,
  what: string,
  others: readonly string[] = [],
): number | undefined {
  const { context } = scope;
  const position = tryMember(scope, owner, list, name);
  const holder = owner?.driver ?? owner?.node;
  if (position !== undefined || (holder && context.incomplete.has(holder))) return position;
  const candidates = function* (): Iterable<string> {
    yield* others;
    yield* namesOf(owner?.driver?.[list] ?? []);
  };
  return context.reportUnknown(name, what, candidates, adviceFor(owner, list));
}

function adviceFor(owner: Owner | undefined, list: MemberList): string | undefined {
  if (!owner) return 'In a scenario, a value follows the name of its node and a dot.';
  if (!owner.driver) return owner.node && `${quote(owner.node.name)} has no driver, so it has no ${list}.`;
  const keyword = { variables: 'var', timers: 'timer', routines: 'routine' }[list];
  return `The driver ${quote(owner.driver.name)} declares no such '${keyword}'.`;
}

export function noteLock({ context, owner, isInherited }: Scope, name: Token): void {
  const holder = owner?.driver ? firstAncestorOf(owner.driver) : owner?.node;
  if (holder && !isInherited) context.lockUses.push({ holder, name });
}

function firstAncestorOf(driver: Driver): Driver {
  return driver.base ? firstAncestorOf(driver.base) : driver;
}

/** A lock is not declared: its first use stands for its definition. */
export function defineLocks({ lockUses, symbols }: Context): void {
  const firstUses = new Map<LockUse['holder'], Map<string, Place>>();
  for (const { holder, name } of lockUses) {
    const locks = firstUses.get(holder) ?? new Map<string, Place>();
    firstUses.set(holder, locks);
    const first = locks.get(name.value);
    if (first) symbols.refer(first, name.place);
    else {
      locks.set(name.value, name.place);
      symbols.define({ key: name.place, kind: 'lock', name: name.text, definition: name.place });
    }
  }
}

function* namesOf(named: Iterable<{ name: string }>): Iterable<string> {
  for (const { name } of named) yield name;
}
