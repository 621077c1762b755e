/** What a driver declares, laid over what it inherits. No routine's body is looked at here. */
import { CONSTANTS, IRP_KINDS_BY_NAME, isOneOf } from '../names';
import { eitherOf, quote } from '../phrases';
import type { Place } from '../place';
import type { Variable } from '../program';
import type { RuleId } from '../rule-ids';
import type { SymbolKind } from '../symbols';
import type { DriverSyntax, MemberSyntax, RoutineSyntax, Token, VariableSyntax } from '../syntax/tree';
import { BUILT_IN_VALUES, EVENTS } from '../vocabulary';
import { checkExpression } from './expressions';
import { checkDuration, checkRuleIds } from './literals';
import type { Context } from './scope';

export interface DeclaredRoutine {
  syntax: RoutineSyntax;
  name: Token;
  /** The driver that wrote it. */
  author: DriverSyntax;
  replaced?: DeclaredRoutine;
}

/** By folded name. A replacement keeps the position of what it replaces. */
export interface Members {
  var: Map<string, Variable>;
  on: Map<string, DeclaredRoutine>;
  routine: Map<string, DeclaredRoutine>;
  timer: Map<string, DeclaredRoutine>;
  idleTimeout?: number;
  allowed: Set<RuleId>;
}

const SYMBOL_KINDS = { var: 'variable', on: 'handler', routine: 'routine', timer: 'timer' } satisfies Record<
  string,
  SymbolKind
>;

export function declareMembers(context: Context, author: DriverSyntax, base?: Members): Members {
  const members: Members = {
    var: new Map(base?.var),
    on: new Map(base?.on),
    routine: new Map(base?.routine),
    timer: new Map(base?.timer),
    idleTimeout: base?.idleTimeout,
    allowed: new Set(base?.allowed),
  };
  const own = new Map<string, Place>();
  for (const syntax of author.body?.items ?? []) {
    if (syntax.kind === 'allow') {
      for (const rule of checkRuleIds(context, syntax.rules)) members.allowed.add(rule);
    } else if (syntax.kind === 'idle_timeout') {
      if (isFirst(context, own, syntax)) members.idleTimeout = checkIdleTimeout(context, syntax);
    } else if (syntax.name && isLegalName(context, syntax.kind, syntax.name, base) && isFirst(context, own, syntax)) {
      const { name } = syntax;
      if (syntax.kind === 'var') {
        defineSymbol(context, syntax.kind, name, syntax.place, members.var.get(name.value)?.place);
        members.var.set(name.value, checkVariable(context, syntax, name));
      } else {
        const replaced = members[syntax.kind].get(name.value);
        defineSymbol(context, syntax.kind, name, syntax.header.place, replaced?.syntax.header.place);
        members[syntax.kind].set(name.value, { syntax, name, author, replaced });
      }
    }
  }
  return members;
}

function defineSymbol(
  context: Context,
  kind: keyof typeof SYMBOL_KINDS,
  name: Token,
  key: Place,
  replaced?: Place,
): void {
  const overrides = replaced && context.symbols.symbolFor(replaced);
  context.symbols.define({ key, kind: SYMBOL_KINDS[kind], name: name.text, definition: name.place, overrides });
}

function isFirst(context: Context, own: Map<string, Place>, syntax: MemberSyntax): boolean {
  const name = 'name' in syntax ? syntax.name : undefined;
  const key = `${syntax.kind} ${name?.value}`;
  const { place } = name ?? syntax;
  const first = own.get(key);
  if (!first) own.set(key, place);
  else if (!name) context.reportDuplicate(place, "an 'idle_timeout'", first, 'duplicate-setting');
  else
    context.reportDuplicate(place, `${quote(`${syntax.kind} ${name.text}`)} in this driver`, first, 'duplicate-name');
  return !first;
}

function isLegalName(context: Context, kind: keyof typeof SYMBOL_KINDS, name: Token, base?: Members): boolean {
  const key = name.value;
  if (kind === 'on' && !isOneOf(EVENTS, key) && base?.routine.has(key)) {
    const message = `${quote(name.text)} is a routine of the base, not an event. Write 'routine ${name.text}'.`;
    context.reporter.report('unknown-name', name.place, message);
    return false;
  }
  if (kind === 'on') {
    if (!isOneOf(EVENTS, key)) context.reportUnknown(name, 'event', () => EVENTS, `Use ${eitherOf(EVENTS)}.`);
    return isOneOf(EVENTS, key);
  }
  const isReserved = {
    var: isOneOf(BUILT_IN_VALUES, key) || CONSTANTS.has(key),
    timer: IRP_KINDS_BY_NAME.has(key) || key === 'work' || key === 'until',
    routine: key === 'base',
  }[kind];
  if (isReserved) {
    const message = `A ${SYMBOL_KINDS[kind]} cannot be named ${quote(name.text)}, which has a meaning of its own there.`;
    context.reporter.report('reserved-name', name.place, message);
  }
  return !isReserved;
}

function checkIdleTimeout(context: Context, syntax: MemberSyntax & { kind: 'idle_timeout' }): number | undefined {
  const microseconds = checkDuration(context, syntax.duration);
  if (microseconds !== 0) return microseconds;
  const message = "An 'idle_timeout' must be above zero, or it would fire without end.";
  context.reporter.report('invalid-value', (syntax.duration ?? syntax).place, message);
  return undefined;
}

function checkVariable(context: Context, syntax: VariableSyntax, name: Token): Variable {
  const { place } = syntax;
  const value = checkExpression({ context, owner: {}, runBy: 'callers' }, syntax.value);
  if (value?.kind === 'constant') return { name: name.text, place, type: value.type, initial: value.value };
  if (value) {
    const message =
      "A variable starts as a constant, such as false, 0, D0, S0 or STATUS_SUCCESS. Set it in 'on start'.";
    context.reporter.report('invalid-value', value.place, message);
  } else context.untypedVariables.add(place);
  return { name: name.text, place, type: value?.type ?? 'integer', initial: 0 };
}
