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
import { written, type Scope } from './scope';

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
  switch (syntax.kind) {
    case 'send':
      return checkSend(scope, syntax);
    case 'cancel':
      return checkCancel(scope, syntax);
    case 'wait':
      return checkWait(scope, syntax);
    case 'wait-until': {
      const condition = checkCondition(scope, syntax.condition);
      return condition && { kind: 'wait-until', condition, ...written(scope, syntax) };
    }
    case 'start': {
      const timer = syntax.name && findMember(scope, scope.owner, 'timers', syntax.name, 'timer');
      const microseconds = checkDuration(scope.context, syntax.duration);
      if (timer === undefined || microseconds === undefined) return undefined;
      return { kind: 'start-timer', timer, microseconds, ...written(scope, syntax) };
    }
    case 'lock': {
      if (syntax.name) noteLock(scope, syntax.name);
      const body = checkBlock(scope, syntax.body, syntax.header);
      return syntax.name && { kind: 'lock', name: syntax.name.value, body, ...written(scope, syntax.header) };
    }
    case 'atomic':
    case 'work':
      return {
        kind: syntax.kind,
        body: checkBlock(scope, syntax.body, syntax.header),
        ...written(scope, syntax.header),
      };
    case 'assign':
      return checkAssignment(scope, syntax);
    case 'if':
      return checkIf(scope, syntax);
    case 'while': {
      const condition = checkCondition(scope, syntax.condition);
      const body = checkBlock(scope, syntax.body, syntax.header);
      return condition && { kind: 'while', condition, body, ...written(scope, syntax.header) };
    }
    case 'return':
      return { kind: 'return', ...written(scope, syntax) };
    case 'call':
      return syntax.name && checkCall(scope, syntax, syntax.name);
    case 'assert': {
      const condition = checkCondition(scope, syntax.condition);
      return condition && { kind: 'assert', condition, message: syntax.message?.value, ...written(scope, syntax) };
    }
  }
}

function checkAssignment(scope: Scope, syntax: StatementSyntax & { kind: 'assign' }): Statement | undefined {
  const { name } = syntax;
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
  return value && { kind: 'assign', variable, value, ...written(scope, syntax) };
}

function checkIf(scope: Scope, syntax: IfSyntax): Statement | undefined {
  const condition = checkCondition(scope, syntax.condition);
  const then = checkBlock(scope, syntax.body, syntax.header);
  const otherwise = syntax.otherwise && checkElse(scope, syntax.otherwise);
  return condition && { kind: 'if', condition, then, otherwise, ...written(scope, syntax.header) };
}

function checkElse(scope: Scope, syntax: NonNullable<IfSyntax['otherwise']>): Block {
  if ('items' in syntax) return checkBlock(scope, syntax, syntax.open);
  const chained = checkIf(scope, syntax);
  if (chained?.kind !== 'if') return { statements: [], end: syntax.header.place };
  return { statements: [chained], end: (chained.otherwise ?? chained.then).end };
}

function checkCall(scope: Scope, syntax: Span, name: Token): Statement | undefined {
  if (name.value === 'base') {
    const routine = scope.replaced?.();
    if (routine && !scope.isInherited) scope.context.symbols.refer(routine.place, name.place, 'base-call');
    return { kind: 'call', routine, ...written(scope, syntax) };
  }
  const position = findMember(scope, scope.owner, 'routines', name, 'routine', ['base']);
  if (position === undefined) return undefined;
  return { kind: 'call', routine: scope.owner?.driver?.routines[position], ...written(scope, syntax) };
}
