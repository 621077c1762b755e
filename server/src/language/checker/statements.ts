/** A statement with an error is left out of its block; the blocks inside it are still checked. */
import { CONSTANTS, isOneOf } from '../names';
import { quote } from '../phrases';
import type { Block, Statement } from '../program';
import type { BlockSyntax, IfSyntax, Span, StatementSyntax, Token } from '../syntax/tree';
import { BUILT_IN_VALUES } from '../vocabulary';
import { checkCondition, checkExpression, checkTyped } from './expressions';
import { checkCancel, checkSend, checkWait } from './irp-statements';
import { checkDuration } from './literals';
import { findMember, noteLock } from './lookup';
import { textOf, type Scope } from './scope';

/** `header` stands in for the closing brace where that is missing. */
export function checkBlock(scope: Scope, syntax: BlockSyntax<StatementSyntax> | undefined, header: Span): Block {
  const statements: Statement[] = [];
  for (const item of syntax?.items ?? []) {
    const statement = checkStatement(scope, item);
    if (statement) statements.push(statement);
  }
  return { statements, end: (syntax?.close ?? header).place };
}

function checkStatement(scope: Scope, syntax: StatementSyntax): Statement | undefined {
  if (syntax.kind === 'if') return checkIf(scope, syntax);
  const written = 'header' in syntax ? syntax.header : syntax;
  const { place } = written;
  const text = textOf(scope, written);
  switch (syntax.kind) {
    case 'send':
      return checkSend(scope, syntax, text);
    case 'cancel':
      return checkCancel(scope, syntax, text);
    case 'wait':
      return checkWait(scope, syntax, text);
    case 'wait-until': {
      const condition = checkCondition(scope, syntax.condition);
      return condition && { kind: 'wait-until', condition, place, text };
    }
    case 'start': {
      const timer = syntax.name && findMember(scope, scope.owner, 'timers', syntax.name, 'timer');
      const microseconds = checkDuration(scope.context, syntax.duration);
      if (timer === undefined || microseconds === undefined) return undefined;
      return { kind: 'start-timer', timer, microseconds, place, text };
    }
    case 'lock': {
      if (syntax.name) noteLock(scope, syntax.name);
      const body = checkBlock(scope, syntax.body, syntax.header);
      return syntax.name && { kind: 'lock', name: syntax.name.value, body, place, text };
    }
    case 'atomic':
    case 'work':
      return { kind: syntax.kind, body: checkBlock(scope, syntax.body, syntax.header), place, text };
    case 'assign':
      return checkAssignment(scope, syntax, text);
    case 'while': {
      const condition = checkCondition(scope, syntax.condition);
      const body = checkBlock(scope, syntax.body, syntax.header);
      return condition && { kind: 'while', condition, body, place, text };
    }
    case 'return':
      return { kind: 'return', place, text };
    case 'call':
      return syntax.name && checkCall(scope, syntax, syntax.name, text);
    case 'assert': {
      const condition = checkCondition(scope, syntax.condition);
      return condition && { kind: 'assert', condition, message: syntax.message?.value, place, text };
    }
  }
}

function checkAssignment(
  scope: Scope,
  syntax: StatementSyntax & { kind: 'assign' },
  text: string,
): Statement | undefined {
  const { name, place } = syntax;
  if (isOneOf(BUILT_IN_VALUES, name.value) || CONSTANTS.has(name.value)) {
    const advice = name.value === 'state' ? " Ask for a state with 'send set_power'." : '';
    const message = `${quote(name.text)} is built in, and cannot be assigned.${advice}`;
    scope.context.reporter.report('reserved-name', name.place, message);
    return undefined;
  }
  const variable = findMember(scope, scope.owner, 'variables', name, 'variable');
  const declared = variable === undefined ? undefined : scope.owner?.driver?.variables[variable];
  if (variable === undefined || !declared || scope.context.untypedVariables.has(declared.place)) {
    checkExpression(scope, syntax.value);
    return undefined;
  }
  const value = checkTyped(scope, syntax.value, declared.type, quote(name.text));
  return value && { kind: 'assign', variable, value, place, text };
}

function checkIf(scope: Scope, syntax: IfSyntax): Statement | undefined {
  const { place } = syntax.header;
  const text = textOf(scope, syntax.header);
  const condition = checkCondition(scope, syntax.condition);
  const then = checkBlock(scope, syntax.body, syntax.header);
  const otherwise = syntax.otherwise && checkElse(scope, syntax.otherwise);
  return condition && { kind: 'if', condition, then, otherwise, place, text };
}

function checkElse(scope: Scope, syntax: NonNullable<IfSyntax['otherwise']>): Block {
  if ('items' in syntax) return checkBlock(scope, syntax, syntax.open);
  const chained = checkIf(scope, syntax);
  if (chained?.kind !== 'if') return { statements: [], end: syntax.header.place };
  return { statements: [chained], end: (chained.otherwise ?? chained.then).end };
}

function checkCall(scope: Scope, { place }: Span, name: Token, text: string): Statement | undefined {
  if (name.value === 'base') {
    const routine = scope.replaced?.();
    if (routine && !scope.isInherited) scope.context.symbols.refer(routine.place, name.place, 'base-call');
    return { kind: 'call', routine, place, text };
  }
  const position = findMember(scope, scope.owner, 'routines', name, 'routine', ['base']);
  if (position === undefined) return undefined;
  return { kind: 'call', routine: scope.owner?.driver?.routines[position], place, text };
}
