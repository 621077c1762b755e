/** Which events see `status` and `target`. */
import { eitherOf, quote, TYPE_PHRASES } from '../phrases';
import type { Block, Expression, Routine, Statement, ValueType } from '../program';
import type { Reporter } from '../reporter';
import { STATUS_EVENTS, TARGET_TYPES, type EventName } from '../vocabulary';
import { forEachStatement, type Call } from './call-graph';

type EventValue = Expression & { kind: 'status' | 'target' };

export function typeSeenBy(event: EventName | undefined, kind: 'status' | 'target'): ValueType | undefined {
  if (!event) return undefined;
  if (kind === 'target') return TARGET_TYPES[event];
  return STATUS_EVENTS.includes(event) ? 'status' : undefined;
}

export function whereSeen(kind: 'status' | 'target'): string {
  const events = kind === 'status' ? STATUS_EVENTS : Object.keys(TARGET_TYPES);
  const advice = kind === 'status' ? " Elsewhere, use 'last(KIND)'." : '';
  return `'${kind}' has a value only in ${eitherOf(events)}.${advice}`;
}

/** Holds the uses in named routines against each event that reaches them through calls. */
export class EventValueCheck {
  /** Events that see the same values share a set, so a routine is visited at most once for each way of seeing. */
  private readonly visited = new Map<string, Set<Block>>();

  constructor(private readonly reporter: Reporter) {}

  /** `event` is absent for a timer or an `as` block, which see neither value. */
  check(entry: Routine, event?: EventName): void {
    const sight = `${typeSeenBy(event, 'status')} ${typeSeenBy(event, 'target')}`;
    const visited = this.visited.get(sight) ?? new Set();
    this.visited.set(sight, visited);
    const reached: [Block, Call][] = [];
    const reach = (statement: Statement, firstCall?: Call): void => {
      if (statement.kind !== 'call' || !statement.routine || visited.has(statement.routine.body)) return;
      visited.add(statement.routine.body);
      reached.push([statement.routine.body, firstCall ?? statement]);
    };
    forEachStatement(entry.body, statement => reach(statement));
    for (const [body, firstCall] of reached) {
      forEachStatement(body, statement => {
        reach(statement, firstCall);
        forEachEventValue(expressionOf(statement), value => this.checkUse(value, entry, event, firstCall));
      });
    }
  }

  private checkUse(value: EventValue, entry: Routine, event: EventName | undefined, call: Call): void {
    const seen = typeSeenBy(event, value.kind);
    if (seen === value.type) return;
    const message = seen
      ? `'target' is used as ${TYPE_PHRASES[value.type]}, but in ${quote(entry.name)} it is ${TYPE_PHRASES[seen]}.`
      : `${quote(entry.name)} reaches a use of '${value.kind}'. ${whereSeen(value.kind)}`;
    // A routine from another file was right by itself, so the call is at fault.
    const [place, related] =
      value.place.file === call.place.file
        ? [value.place, { place: call.place, message: 'Reached through this call.' }]
        : [call.place, { place: value.place, message: 'Used here.' }];
    this.reporter.report(seen ? 'type-mismatch' : 'value-not-available', place, message, { related: [related] });
  }
}

function expressionOf(statement: Statement): Expression | undefined {
  if ('condition' in statement) return statement.condition;
  if (statement.kind === 'assign') return statement.value;
  if (statement.kind === 'send-set-power') return statement.deviceState;
  return statement.kind === 'send-wait-wake' ? statement.systemState : undefined;
}

function forEachEventValue(expression: Expression | undefined, visit: (value: EventValue) => void): void {
  if (expression?.kind === 'status' || expression?.kind === 'target') visit(expression);
  else if (expression?.kind === 'not') forEachEventValue(expression.operand, visit);
  else if (expression?.kind === 'binary' && (expression.left.kind !== 'target' || expression.right.kind !== 'target')) {
    forEachEventValue(expression.left, visit);
    forEachEventValue(expression.right, visit);
  }
}
