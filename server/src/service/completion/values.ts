/** What can stand next in an expression. */
import { CompletionItemKind as Kind } from 'vscode-languageserver-types';
import { typeSeenBy } from '../../language/checker/event-values';
import type { LoadResult } from '../../language/load';
import { foldCase, isOneOf } from '../../language/names';
import { type Driver, isLeaf, type TreeNode, type ValueType } from '../../language/program';
import {
  BOOLEANS,
  DEVICE_STATES,
  IRP_KINDS,
  NODE_FUNCTIONS,
  NODE_VALUES,
  STATUSES,
  SYSTEM_STATES,
} from '../../language/vocabulary';
import { completionStatuses, lastStatuses } from '../glossary/statuses';
import { VALUES } from '../glossary/values';
import type { Site } from '../syntax/site';
import { driverAt, eventsAt, irpOfLast, irpsInView, nodeNamed } from '../syntax/surroundings';
import { constantOffers, entryOffer, irpOffers, nodeOffers, type Offer, timerOffers, variableOffers } from './offers';

type ValueName = keyof typeof VALUES;

const COMPARISONS = ['==', '!=', '<', '<=', '>', '>=', '='];
const TYPES: Record<Exclude<ValueName, 'target'>, ValueType> = {
  state: 'device-state',
  device_wake: 'device-state',
  system: 'system-state',
  system_wake: 'system-state',
  suspended: 'boolean',
  can_wake: 'boolean',
  wake_count: 'integer',
  pending: 'integer',
  status: 'status',
  last: 'status',
};

/** `wanted` is the type that the statement needs, if it needs one. */
export function valueOffers(load: LoadResult, site: Site, wanted?: ValueType): Offer[] {
  const words = site.head.map(({ value }) => value);
  if (words.at(-1) === '.') return membersOf(load, nodeNamed(load.program, site.head.at(-2)));
  if (words.at(-1) === '(' && isOneOf(NODE_FUNCTIONS, words.at(-2) ?? '')) {
    const timers = words.at(-2) === 'pending' ? ownerOf(load, site, -2)?.timers : [];
    return [...irpOffers(IRP_KINDS), ...timerOffers(load, timers)];
  }
  const types = wanted ? [wanted] : COMPARISONS.includes(words.at(-1)!) ? typesOfLeft(load, site) : [];
  const fits = (type: ValueType | undefined): boolean => !!type && (types.length === 0 || types.includes(type));
  const isInCode = site.contents === 'statements';
  const events = isInCode ? eventsAt(load.program, site) : [];
  const names = (Object.keys(VALUES) as ValueName[]).filter(name => {
    if (name === 'status' || name === 'target') return events.some(event => fits(typeSeenBy(event, name)));
    return fits(TYPES[name]) && (name === 'system' || (isInCode && name !== 'wake_count'));
  });
  const variables = isInCode ? driverAt(load.program, site)?.variables.filter(({ type }) => fits(type)) : [];
  const values = [...variableOffers(load, variables), ...builtInOffers(names)];
  const left = words.at(-2);
  const others = types.length > 0 ? values.filter(({ label }) => foldCase(label) !== left) : values;
  const nodes = site.contents === 'members' || (isInCode && types.length > 0) ? [] : nodeOffers(load.program.nodes);
  const constants = constantsFor(load, site, fits);
  if (site.contents === 'members') return constants;
  return types.length > 0 ? [...constants, ...others, ...nodes] : [...others, ...nodes, ...constants];
}

function builtInOffers(names: readonly ValueName[]): Offer[] {
  return names.map(name =>
    isOneOf(NODE_FUNCTIONS, name)
      ? { ...entryOffer(name, VALUES[name], Kind.Function), snippet: `${name}($1)$0` }
      : entryOffer(name, VALUES[name], Kind.Property),
  );
}

function membersOf(load: LoadResult, node: TreeNode | undefined): Offer[] {
  if (!node) return [];
  const values = NODE_VALUES.filter(name => name === 'suspended' || isLeaf(node) === (name !== 'wake_count'));
  return [...builtInOffers([...values, ...NODE_FUNCTIONS]), ...variableOffers(load, node.driver?.variables)];
}

/** The driver that the name at that index of the head belongs to. */
function ownerOf({ program }: LoadResult, site: Site, index: number): Driver | undefined {
  const { head } = site;
  return head.at(index - 1)?.text === '.' ? nodeNamed(program, head.at(index - 2))?.driver : driverAt(program, site);
}

/** What the operand before the operator may be; nothing where that is not plain to see. */
function typesOfLeft(load: LoadResult, site: Site): ValueType[] {
  if (irpOfLast(site.head)) return ['status'];
  const name = site.head.at(-2)?.value ?? '';
  if (name === ')' && site.head.at(-5)?.value === 'pending') return ['integer'];
  if (name === 'target') return eventsAt(load.program, site).flatMap(event => typeSeenBy(event, name) ?? []);
  if (Object.hasOwn(TYPES, name)) return [TYPES[name as keyof typeof TYPES]];
  const variables = site.contents === 'members' ? [] : (ownerOf(load, site, -2)?.variables ?? []);
  return variables.filter(variable => foldCase(variable.name) === name).map(({ type }) => type);
}

function constantsFor({ program }: LoadResult, site: Site, fits: (type: ValueType) => boolean): Offer[] {
  const inView = irpsInView(program, site);
  const compared = irpOfLast(site.head);
  const isOfVariable = site.head.at(-2)?.value !== 'status' && COMPARISONS.includes(site.head.at(-1)!.value);
  const statuses = compared ? lastStatuses(compared) : isOfVariable ? STATUSES : completionStatuses(inView);
  const names = [
    ...(fits('device-state') ? DEVICE_STATES : []),
    ...(fits('system-state') ? SYSTEM_STATES : []),
    ...(fits('status') ? statuses : []),
    ...(fits('boolean') ? BOOLEANS : []),
  ];
  return constantOffers(names, inView);
}
