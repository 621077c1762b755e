/** What the program knows about the code around a site. */
import { forEachStatement } from '../../language/checker/call-graph';
import { foldCase, IRP_KINDS_BY_NAME, isOneOf } from '../../language/names';
import type { Place } from '../../language/place';
import type { Block, Driver, Program, TreeNode } from '../../language/program';
import type { DriverSyntax, Token } from '../../language/syntax/tree';
import {
  COMPLETION_EVENTS,
  type EventName,
  EVENTS,
  IRP_KINDS,
  type IrpKind,
  STATUS_EVENTS,
} from '../../language/vocabulary';
import type { Site } from './site';

export function nodeNamed(program: Program, name: Pick<Token, 'value'> | undefined): TreeNode | undefined {
  return name && program.nodes.find(node => foldCase(node.name) === name.value);
}

export function driverOf(program: Program, syntax: DriverSyntax): Driver | undefined {
  return program.drivers.find(({ place }) => place === syntax.header.place);
}

/** The driver whose names the code here may use. */
export function driverAt(program: Program, { holders }: Site): Driver | undefined {
  if (holders[0]?.kind === 'driver') return driverOf(program, holders[0]);
  return nodeNamed(program, holders.find(holder => holder.kind === 'as')?.node)?.driver;
}

/** The events that can run the code here. A routine that nothing calls yet may be meant for any. */
export function eventsAt(program: Program, { holders: [author, member] }: Site): readonly EventName[] {
  if (member?.kind === 'on') return EVENTS.filter(event => event === member.name?.value);
  if (member?.kind !== 'routine') return [];
  const callers = eventsCalling(program, author as DriverSyntax, member.header.place);
  return callers.length > 0 ? callers : EVENTS;
}

/** `header` is that of a routine, of which each heir of its author has a copy. */
export function eventsCalling(program: Program, author: DriverSyntax, header: Place): EventName[] {
  const hasRoutine = ({ place, base }: Driver): boolean =>
    place === author.header.place || (!!base && hasRoutine(base));
  const drivers = program.drivers.filter(hasRoutine);
  const known = new Map<Block, boolean>();
  const reaches = (body: Block): boolean => {
    let found = known.get(body);
    if (found !== undefined) return found;
    found = false;
    forEachStatement(body, statement => {
      if (statement.kind !== 'call' || !statement.routine) return;
      found ||= statement.routine.place === header || reaches(statement.routine.body);
    });
    known.set(body, found);
    return found;
  };
  return EVENTS.filter(event => drivers.some(({ handlers }) => handlers[event] && reaches(handlers[event].body)));
}

/** Whether the code here is certain to run at DISPATCH_LEVEL, whoever calls it. */
export function isAtDispatch({ holders }: Site): boolean {
  const decider = holders.findLast(({ kind }) => isOneOf(['atomic', 'work', 'timer', 'on'], kind));
  if (decider?.kind === 'on') return isOneOf(STATUS_EVENTS, decider.name?.value ?? '');
  return decider?.kind === 'atomic' || decider?.kind === 'timer';
}

/** The `KIND` where the tokens end in `last(KIND)` and an operator. */
export function irpOfLast(head: Token[]): IrpKind | undefined {
  const [name, open, argument, close] = head.slice(-5).map(({ value }) => value);
  return name === 'last' && open === '(' && close === ')' ? IRP_KINDS_BY_NAME.get(argument) : undefined;
}

/** The kinds of IRP whose status a constant here would be compared with. */
export function irpsInView(program: Program, site: Site): IrpKind[] {
  const compared = irpOfLast(site.head);
  if (compared) return [compared];
  const events = eventsAt(program, site);
  return IRP_KINDS.filter(kind => events.includes(COMPLETION_EVENTS[kind]));
}
