/** The top level, and what stands directly in a driver or a node. */
import { foldCase, isOneOf } from '../names';
import { eitherOf } from '../phrases';
import { between, touches } from '../place';
import {
  MEMBER_KEYWORDS,
  NODE_KINDS,
  PROPERTY_KEYWORDS,
  TOP_LEVEL_KEYWORDS,
  WINDOWS_VERSIONS,
  type NodeKind,
} from '../vocabulary';
import { parseBody, type ItemGrammar } from './blocks';
import type { Cursor } from './cursor';
import { parseAfterOperator } from './expressions';
import { STATEMENTS } from './statements';
import { STEPS } from './steps';
import type { MemberSyntax, NodeSyntax, PropertySyntax, Token, TopLevelSyntax } from './tree';

export const TOP_LEVEL: ItemGrammar<TopLevelSyntax> = {
  what: 'a declaration',
  keywords: TOP_LEVEL_KEYWORDS,
  outerKeywords: [],
  parse: parseTopLevel,
};

const MEMBERS: ItemGrammar<MemberSyntax> = {
  what: 'a part of a driver',
  keywords: MEMBER_KEYWORDS,
  outerKeywords: TOP_LEVEL_KEYWORDS,
  parse: parseMember,
};

const NODE_CONTENTS: ItemGrammar<NodeSyntax | PropertySyntax> = {
  what: 'a property or a node',
  keywords: [...PROPERTY_KEYWORDS, ...NODE_KINDS],
  outerKeywords: TOP_LEVEL_KEYWORDS,
  parse: cursor =>
    isOneOf(NODE_KINDS, cursor.next.value) ? parseNode(cursor, cursor.next.value) : parseProperty(cursor),
};

function parseTopLevel(cursor: Cursor): TopLevelSyntax | undefined {
  const kind = cursor.next.value;
  if (!isOneOf(TOP_LEVEL_KEYWORDS, kind)) return undefined;
  if (isOneOf(NODE_KINDS, kind)) return parseNode(cursor, kind);
  const first = cursor.takeKeyword();
  switch (kind) {
    case 'windows': {
      const version = cursor.read(cursor.next.kind === 'number' ? 'number' : 'word', eitherOf(WINDOWS_VERSIONS));
      return { kind, version, place: cursor.placeFrom(first) };
    }
    case 'import':
      return { kind, path: cursor.read('string', 'a path in double quotes'), place: cursor.placeFrom(first) };
    case 'driver': {
      const name = cursor.read('word', "the driver's name");
      const base = acceptClause(cursor, 'extends') && cursor.read('word', "the base driver's name");
      return { kind, name, base, ...parseBody(cursor, first, MEMBERS) };
    }
    case 'scenario': {
      const title = cursor.read('string', 'a title in double quotes');
      const violates = acceptClause(cursor, 'violates') ? parseRuleIds(cursor) : [];
      return { kind, title, violates, ...parseBody(cursor, first, STEPS) };
    }
  }
}

/** These keywords begin no item, so they may stand on the next line. */
function acceptClause(cursor: Cursor, keyword: 'extends' | 'uses' | 'violates'): Token | undefined {
  return cursor.at(keyword) ? cursor.takeKeyword() : undefined;
}

function parseMember(cursor: Cursor): MemberSyntax | undefined {
  const { value: kind, place } = cursor.next;
  if (!isOneOf(MEMBER_KEYWORDS, kind)) {
    if (!isOneOf(STATEMENTS.keywords, kind)) return undefined;
    return cursor.fail(place, `'${kind}' is a statement. Put it inside 'on EVENT { … }', a routine or a timer.`);
  }
  const first = cursor.takeKeyword();
  switch (kind) {
    case 'var': {
      const name = cursor.read('word', "the variable's name");
      return { kind, name, value: cursor.require('=') && parseAfterOperator(cursor), place: cursor.placeFrom(first) };
    }
    case 'on':
    case 'routine':
    case 'timer': {
      const name = cursor.read('word', kind === 'on' ? 'an event' : `the ${kind}'s name`);
      return { kind, name, ...parseBody(cursor, first, STATEMENTS) };
    }
    case 'idle_timeout':
      return { kind, duration: cursor.quantity('a duration, such as 5s'), place: cursor.placeFrom(first) };
    case 'allow':
      return { kind, rules: parseRuleIds(cursor), place: cursor.placeFrom(first) };
  }
}

function parseRuleIds(cursor: Cursor): Token[] {
  const rules: Token[] = [];
  do {
    if (
      cursor.next.kind === 'word' &&
      (cursor.onSameLine || cursor.afterNext.kind !== 'word' || cursor.afterNext.startsLine)
    ) {
      rules.push(takeHyphenated(cursor));
    } else cursor.expected("a rule's id");
  } while (cursor.accept(','));
  return rules;
}

/** Joins the pieces of `a-b-c` into one token. */
function takeHyphenated(cursor: Cursor): Token {
  const from = cursor.taken;
  const first = cursor.take();
  const isPiece = (): boolean => cursor.at('-') || cursor.next.kind === 'word' || cursor.next.kind === 'number';
  while (touches(cursor.previous.place, cursor.next.place) && isPiece()) cursor.take();
  const place = between(first.place, cursor.previous.place);
  const pieces = cursor.tokens.slice(from, cursor.taken);
  const text = pieces.map(piece => piece.text).join('');
  const joined = { ...first, place, text, value: foldCase(text) };
  cursor.taken = from;
  cursor.keep(joined);
  return joined;
}

function parseNode(cursor: Cursor, nodeKind: NodeKind): NodeSyntax {
  const first = cursor.takeKeyword();
  const name = cursor.read('word', `the ${nodeKind}'s name`);
  const driver = acceptClause(cursor, 'uses') && cursor.read('word', "a driver's name");
  const header = { place: cursor.placeFrom(first) };
  if (!cursor.atItemEnd && !cursor.at('{')) cursor.expected(driver ? "'{' or a new line" : "'uses', '{' or a new line");
  const rest = cursor.at('{') || !cursor.atItemEnd ? parseBody(cursor, first, NODE_CONTENTS) : { header, ...header };
  return { kind: 'node', nodeKind, name, driver, ...rest };
}

function parseProperty(cursor: Cursor): PropertySyntax | undefined {
  const kind = cursor.next.value;
  if (!isOneOf(PROPERTY_KEYWORDS, kind)) return undefined;
  const first = cursor.takeKeyword();
  switch (kind) {
    case 'acpi_filter':
    case 'superspeed':
      return { kind, place: cursor.placeFrom(first) };
    case 'device_wake':
      return { kind, value: cursor.read('word', 'a D state'), place: cursor.placeFrom(first) };
    case 'system_wake':
      return { kind, value: cursor.read('word', 'an S state'), place: cursor.placeFrom(first) };
    case 'filter':
      return { kind, value: cursor.read('word', "the filter's name"), place: cursor.placeFrom(first) };
    case 'selective_suspend':
      return { kind, value: cursor.accept('on') ?? cursor.require('off'), place: cursor.placeFrom(first) };
    case 'current': {
      const value = cursor.read('word', 'a D state');
      return { kind, value, current: cursor.quantity('a current, such as 100mA'), place: cursor.placeFrom(first) };
    }
  }
}
