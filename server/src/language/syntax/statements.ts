import { LIMITS } from '../limits';
import { IRP_KINDS_BY_NAME, isOneOf } from '../names';
import { eitherOf, quote } from '../phrases';
import { IRP_KINDS, MEMBER_KEYWORDS, STATEMENT_KEYWORDS, STEP_KEYWORDS, TOP_LEVEL_KEYWORDS } from '../vocabulary';
import { parseBlock, parseBody, skipOne, type ItemGrammar } from './blocks';
import type { Cursor } from './cursor';
import { parseAfterOperator, parseExpression, parseState } from './expressions';
import type { IfSyntax, StatementSyntax, Token } from './tree';

export const STATEMENTS: ItemGrammar<StatementSyntax> = {
  what: 'a statement',
  keywords: STATEMENT_KEYWORDS,
  outerKeywords: [...TOP_LEVEL_KEYWORDS, ...MEMBER_KEYWORDS, ...STEP_KEYWORDS.filter(word => word !== 'start')],
  parse: parseStatement,
};

function parseStatement(cursor: Cursor): StatementSyntax | undefined {
  if (startsAssignment(cursor)) {
    const name = cursor.take();
    cursor.take();
    return { kind: 'assign', name, value: parseAfterOperator(cursor), place: cursor.placeFrom(name) };
  }
  const kind = cursor.next.value;
  if (kind === 'else') return cursor.fail(cursor.next.place, "This 'else' follows no 'if' block.");
  if (!isOneOf(STATEMENT_KEYWORDS, kind)) return rejectHabitOfC(cursor);
  const first = cursor.takeKeyword();
  switch (kind) {
    case 'send':
      return parseSend(cursor, first);
    case 'cancel':
      return parseCancel(cursor, first);
    case 'wait':
      if (cursor.accept('until')) {
        return { kind: 'wait-until', condition: parseExpression(cursor), place: cursor.placeFrom(first) };
      }
      return {
        kind,
        name: cursor.accept('work') ?? cursor.read('word', "an IRP kind, a timer, 'work' or 'until'"),
        place: cursor.placeFrom(first),
      };
    case 'start': {
      const name = cursor.read('word', "a timer's name");
      const duration = cursor.require('after') && cursor.quantity('a duration, such as 100ms');
      return { kind, name, duration, place: cursor.placeFrom(first) };
    }
    case 'lock':
      return { kind, name: cursor.read('word', "the lock's name"), ...parseBody(cursor, first, STATEMENTS) };
    case 'atomic':
    case 'work':
      return { kind, ...parseBody(cursor, first, STATEMENTS) };
    case 'if':
      return parseIf(cursor, first);
    case 'while':
      return { kind, condition: parseExpression(cursor), ...parseBody(cursor, first, STATEMENTS) };
    case 'return':
      return { kind, place: cursor.placeFrom(first) };
    case 'call':
      return {
        kind,
        name: cursor.accept('base') ?? cursor.read('word', "a routine's name"),
        place: cursor.placeFrom(first),
      };
    case 'assert': {
      const condition = parseExpression(cursor);
      const message = cursor.accept(',') && parseMessage(cursor);
      return { kind, condition, message, place: cursor.placeFrom(first) };
    }
  }
}

/** Any word may name a variable, so this is asked before a keyword is looked for. */
function startsAssignment({ afterNext }: Cursor): boolean {
  return afterNext.text === '=' && !afterNext.startsLine;
}

function rejectHabitOfC(cursor: Cursor): undefined {
  const { text: name, place } = cursor.next;
  const sign = cursor.afterNext.startsLine ? undefined : cursor.afterNext.text;
  if (sign === '(') return cursor.fail(place, `To run a routine, write ${quote(`call ${name}`)}.`);
  if (sign !== '+' && sign !== '-') return undefined;
  return cursor.fail(place, `To change a variable, write it out, as in ${quote(`${name} = ${name} ${sign} 1`)}.`);
}

function parseMessage(cursor: Cursor): Token | undefined {
  return cursor.next.kind === 'string' ? cursor.take() : cursor.expected('a message in double quotes');
}

function parseSend(cursor: Cursor, first: Token): StatementSyntax {
  const irp = cursor.read('word', `an IRP kind (${eitherOf(IRP_KINDS)})`);
  const hasState = !cursor.atItemEnd && !(cursor.at('and') && cursor.afterNext.value === 'wait');
  if (irp && !hasState && IRP_KINDS_BY_NAME.get(irp.value) === 'set_power') cursor.expected('a D state');
  const state = hasState ? parseState(cursor) : undefined;
  const and = cursor.accept('and');
  const andWait = and && cursor.require('wait') && { place: cursor.placeFrom(and) };
  return { kind: 'send', irp, state, andWait, place: cursor.placeFrom(first) };
}

function parseCancel(cursor: Cursor, first: Token): StatementSyntax {
  const word = cursor.read('word', 'an IRP kind or a timer');
  const node = cursor.accept('.') && word;
  const name = node ? cursor.read('word', 'an IRP kind') : word;
  return { kind: 'cancel', node, name, raw: cursor.accept('raw'), place: cursor.placeFrom(first) };
}

function parseIf(cursor: Cursor, first: Token): IfSyntax {
  const condition = parseExpression(cursor);
  const branch = parseBody(cursor, first, STATEMENTS);
  const otherwise = cursor.at('else') && !startsAssignment(cursor) ? parseElse(cursor) : undefined;
  return { kind: 'if', condition, otherwise, ...branch, place: cursor.placeFrom(branch, otherwise ?? branch) };
}

function parseElse(cursor: Cursor): IfSyntax['otherwise'] {
  const { place } = cursor.takeKeyword();
  if (!cursor.at('if')) return parseBlock(cursor, STATEMENTS);
  if (cursor.elseIfs >= LIMITS.chain) {
    cursor.fail(place, `There are more than ${LIMITS.chain} 'else if's in a row.`, {}, 'limit-exceeded');
    do skipOne(cursor);
    while (!cursor.atItemEnd || cursor.at('else') || cursor.at('{'));
    return undefined;
  }
  cursor.elseIfs++;
  const chained = parseIf(cursor, cursor.takeKeyword());
  cursor.elseIfs--;
  return chained;
}
