/** What can follow the words that an item has so far. */
import { CompletionItemKind as Kind } from 'vscode-languageserver-types';
import type { LoadResult } from '../../language/load';
import { foldCase, IRP_KINDS_BY_NAME, isOneOf } from '../../language/names';
import { isLeaf } from '../../language/program';
import { RULE_IDS } from '../../language/rule-ids';
import {
  DEVICE_STATES,
  FAULTS,
  IRP_KINDS,
  LEAF_STEPS,
  PNP_STEPS,
  SYSTEM_STATES,
  WINDOWS_VERSIONS,
} from '../../language/vocabulary';
import { RULES } from '../../rules/catalog';
import type { Abilities } from '../abilities';
import { keywordEntry } from '../glossary/keywords';
import { FAULT_KINDS } from '../glossary/steps';
import { ruleNote } from '../notes';
import type { Site } from '../syntax/site';
import { driverAt, isAtDispatch } from '../syntax/surroundings';
import { forEachBlock } from '../syntax/walk';
import { eventsToHandle, routinesToReplace } from './beginnings';
import {
  constantOffers,
  driverOffers,
  entryOffer,
  irpOffers,
  nodeOffers,
  type Offer,
  routineOffers,
  timerOffers,
} from './offers';
import { valueOffers } from './values';

export interface Continuations {
  offers: Offer[];
  /** The line cannot end here, nor go on with a number or a new name, so the list may open by itself. */
  isDue?: boolean;
}

const due = (offers: Offer[]): Continuations => ({ offers, isDue: true });
const NOTHING: Continuations = { offers: [] };

export function continuations(load: LoadResult, site: Site, abilities: Abilities): Continuations {
  const words = site.head.map(({ value, kind }) => (kind === 'string' ? '"' : value));
  const [first, last] = [words[0], words.at(-1)!];
  const listsRules = site.contents === 'members' ? first === 'allow' : words.includes('violates');
  if (listsRules && isOneOf(['allow', 'violates', ','], last)) return due(ruleOffers(words, abilities));
  if (site.contents === 'statements') return inStatement(load, site, words);
  if (site.contents === 'steps') return inStep(load, site, words);
  if (site.contents === 'members') return inMember(load, site, words);
  return inDeclaration(load, site, words);
}

function keywords(site: Site, ...labels: string[]): Offer[] {
  return labels.map(label => entryOffer(label, keywordEntry(label.split(' ')[0], site.contents, false)!));
}

function ruleOffers(listed: string[], abilities: Abilities): Offer[] {
  return RULE_IDS.filter(id => !listed.includes(id)).map(id => {
    return { label: id, kind: Kind.Constant, detail: RULES[id].title, note: ruleNote(id, abilities) };
  });
}

function inDeclaration(load: LoadResult, site: Site, [first, name, ...rest]: string[]): Continuations {
  if (name === undefined) {
    if (first === 'windows') return due(WINDOWS_VERSIONS.toReversed().map(label => ({ label, kind: Kind.EnumMember })));
    if (first === 'device_wake' || first === 'current') return due(constantOffers(DEVICE_STATES));
    if (first === 'system_wake') return due(constantOffers(SYSTEM_STATES));
    return first === 'selective_suspend' ? due(keywords(site, 'off')) : NOTHING;
  }
  const isLeafKind = first === 'device' || first === 'function';
  const clause = isLeafKind ? 'uses' : first === 'driver' ? 'extends' : first === 'scenario' && 'violates';
  if (clause && rest.length === 0) return { offers: keywords(site, clause) };
  if (rest.length !== 1 || rest[0] !== clause) return NOTHING;
  return due(driverOffers(load).filter(({ label }) => isLeafKind || foldCase(label) !== name));
}

function inMember(load: LoadResult, site: Site, words: string[]): Continuations {
  if (words.length === 1 && words[0] === 'on') return due(eventsToHandle(load, site));
  if (words.length === 1 && words[0] === 'routine') return { offers: routinesToReplace(load, site) };
  return words[0] === 'var' && words.at(-1) === '=' ? { offers: valueOffers(load, site) } : NOTHING;
}

function inStep(load: LoadResult, site: Site, [first, ...rest]: string[]): Continuations {
  const { nodes } = load.program;
  if (first === 'expect') return inExpression(load, site, 1);
  if (rest.length === 1 && first === 'any') return due(keywords(site, 'of'));
  if (rest.length === 1 && first === 'fault') return due(FAULTS.map(fault => entryOffer(fault, FAULT_KINDS[fault])));
  if (rest.length > 0) return NOTHING;
  if (first === 'sleep') return due(constantOffers(SYSTEM_STATES.slice(1)));
  if (isOneOf([...LEAF_STEPS, 'fault', 'as'], first)) return due(nodeOffers(nodes.filter(isLeaf)));
  if (!isOneOf([...PNP_STEPS, 'stress'], first)) return NOTHING;
  return due(nodeOffers([...nodes.filter(isLeaf), ...nodes.filter(node => !isLeaf(node))]));
}

function inStatement(load: LoadResult, site: Site, words: string[]): Continuations {
  const [first, second] = words;
  if (second === '=' || second === 'until' || (first === 'else' && second === 'if')) return inExpression(load, site, 2);
  if (isOneOf(['if', 'while', 'assert'], first)) return inExpression(load, site, 1);
  if (second === undefined) return afterKeyword(load, site, first);
  if (first === 'send') return inSend(load, site, words);
  if (words.length > 2) return NOTHING;
  if (first === 'start') return due(keywords(site, 'after'));
  const takesRaw = first === 'cancel' && isOneOf(['idle', 'wait_wake'], IRP_KINDS_BY_NAME.get(second) ?? '');
  return takesRaw ? { offers: keywords(site, 'raw') } : NOTHING;
}

function afterKeyword(load: LoadResult, site: Site, keyword: string): Continuations {
  const driver = driverAt(load.program, site);
  const timers = timerOffers(load, driver?.timers);
  const [top, member] = site.holders;
  switch (keyword) {
    case 'send':
      return due(irpOffers(IRP_KINDS));
    case 'cancel':
      return due([...irpOffers(IRP_KINDS.filter(kind => kind !== 'set_power')), ...timers]);
    case 'wait':
      return due([...irpOffers(IRP_KINDS), ...timers, ...keywords(site, 'work', 'until')]);
    case 'start':
      return due(timers);
    case 'call': {
      const others = driver?.routines.filter(({ place }) => !('header' in member) || place !== member.header.place);
      return due([
        ...routineOffers(load, others),
        ...(top.kind === 'driver' && top.base ? keywords(site, 'base') : []),
      ]);
    }
    case 'lock': {
      const locks = new Set<string>();
      forEachBlock([top], ({ holder }) => void (holder.kind === 'lock' && holder.name && locks.add(holder.name.text)));
      return { offers: [...locks].map(label => ({ label, kind: Kind.Variable, detail: 'lock' })) };
    }
    default:
      return keyword === 'else' ? { offers: keywords(site, 'if') } : NOTHING;
  }
}

function inSend(load: LoadResult, site: Site, words: string[]): Continuations {
  const irp = IRP_KINDS_BY_NAME.get(words[1]);
  if (words.at(-1) === 'and') return due(keywords(site, 'wait'));
  if (words.length === 2 && irp === 'set_power') return due(valueOffers(load, site, 'device-state'));
  if (words.length === 2 && irp === 'wait_wake') return { offers: valueOffers(load, site, 'system-state') };
  if (words.length > 2 && awaitsOperand(site)) return inExpression(load, site, 2);
  const mayWait = (irp === 'set_power' || irp === 'io') && !words.includes('and') && !isAtDispatch(site);
  return mayWait ? { offers: keywords(site, 'and wait') } : NOTHING;
}

function awaitsOperand({ head }: Site): boolean {
  const { kind, text } = head.at(-1)!;
  return kind === 'symbol' && text !== ')' && text !== ',';
}

/** `lead` words stand before the expression. */
function inExpression(load: LoadResult, site: Site, lead: number): Continuations {
  if (site.head.length > lead && !awaitsOperand(site)) return NOTHING;
  const offers = valueOffers(load, site);
  const last = site.head.at(-1)!.text;
  // Only states and statuses put their constants first, and no number can stand for one of those.
  const isClosed = offers[0]?.kind === Kind.EnumMember && site.head.length > lead && /[=<>]/.test(last);
  return { offers, isDue: isClosed || last === '.' || offers[0]?.kind === Kind.Struct };
}
