/** What can begin an item, in each kind of block. */
import { CompletionItemKind as Kind } from 'vscode-languageserver-types';
import { CHILD_KINDS } from '../../language/checker/subtrees';
import { PLACEMENTS } from '../../language/checker/properties';
import type { LoadResult } from '../../language/load';
import { isOneOf } from '../../language/names';
import { contains, type Place } from '../../language/place';
import type { DriverSyntax, NodeSyntax } from '../../language/syntax/tree';
import {
  EVENTS,
  MEMBER_KEYWORDS,
  PROPERTY_KEYWORDS,
  STATEMENT_KEYWORDS,
  STEP_KEYWORDS,
  TOP_LEVEL_KEYWORDS,
} from '../../language/vocabulary';
import { eventEntry } from '../glossary/events';
import { keywordEntry } from '../glossary/keywords';
import type { Site } from '../syntax/site';
import { driverAt, isAtDispatch } from '../syntax/surroundings';
import type { Item } from '../syntax/walk';
import { entryOffer, type Offer, routineOffers, variableOffers } from './offers';
import { declarationSnippets, stepSnippets } from './snippets';

const BLOCK = '{\n\t$0\n}';

/** The keywords that bring a block with them. */
const FORMS = new Map([
  ['driver', `driver \${1:Name} ${BLOCK}`],
  ['scenario', `scenario "\${1:title}" ${BLOCK}`],
  ['any', `any \${1:3} of ${BLOCK}`],
  ['repeat', `repeat \${1:2} ${BLOCK}`],
  ...['if', 'while', 'as'].map(word => [word, `${word} $1 ${BLOCK}`] as const),
  ...['atomic', 'work', 'race', 'steps', 'choose'].map(word => [word, `${word} ${BLOCK}`] as const),
]);

/** `previous` is the item before, where the cursor stands right after it. */
export function beginnings(load: LoadResult, site: Site, previous: Item | undefined): Offer[] {
  const { program } = load;
  const holder = site.holders.at(-1);
  const keywords = (words: readonly string[], without: readonly (string | false)[] = []): Offer[] =>
    words
      .filter(word => !without.includes(word))
      .map(word => ({ ...entryOffer(word, keywordEntry(word, site.contents, true)!), snippet: FORMS.get(word) }));

  switch (site.contents) {
    case 'declarations': {
      const hasWindows = site.tree.items.some(item => item.kind === 'windows' && item.version);
      return [...keywords(TOP_LEVEL_KEYWORDS, ['function', hasWindows && 'windows']), ...declarationSnippets(program)];
    }
    case 'members': {
      const whole = (keyword: string, offer: Offer): Offer => {
        return { ...offer, label: `${keyword} ${offer.label}`, snippet: `${keyword} ${offer.snippet}` };
      };
      return [
        ...keywords(MEMBER_KEYWORDS),
        ...eventsToHandle(load, site).map(offer => whole('on', offer)),
        ...routinesToReplace(load, site).map(offer => whole('routine', offer)),
      ];
    }
    case 'properties':
      return keywords(wordsIn(load, holder as NodeSyntax));
    case 'statements':
      return [
        ...keywords(lacksElse(previous) ? ['else'] : []),
        ...keywords(STATEMENT_KEYWORDS, isAtDispatch(site) ? ['wait', 'lock'] : []),
        ...variableOffers(load, driverAt(program, site)?.variables),
      ];
    case 'steps': {
      const isUnsettled = site.holders.some(({ kind }) => kind === 'race' || kind === 'any');
      return [...keywords(STEP_KEYWORDS, [isUnsettled && 'expect']), ...stepSnippets(program)];
    }
  }
}

function lacksElse(item: Item | undefined): boolean {
  return item?.kind === 'if' && (!item.otherwise || ('kind' in item.otherwise && lacksElse(item.otherwise)));
}

function wordsIn({ program }: LoadResult, syntax: NodeSyntax): string[] {
  const node = program.nodes.find(({ place }) => place === syntax.header.place);
  const given = (syntax.body?.items ?? []).flatMap(item => ('value' in item && !item.value ? [] : item.kind));
  const properties = PROPERTY_KEYWORDS.filter(word => !node || PLACEMENTS[word].fits(node));
  const isFull = syntax.nodeKind === 'controller' && !!node?.children.length;
  return [
    ...(isFull ? [] : CHILD_KINDS[syntax.nodeKind]),
    ...properties.filter(word => isOneOf(['filter', 'current'], word) || !given.includes(word)),
  ];
}

function isOwn({ holders }: Site, place: Place): boolean {
  const driver = holders[0].place;
  return place.file === driver.file && contains(driver, place.line, place.column);
}

/** Those that the driver around the site has not written itself. */
export function eventsToHandle({ program }: LoadResult, site: Site): Offer[] {
  const members = (site.holders[0] as DriverSyntax).body?.items ?? [];
  const written = members.flatMap(item => (item.kind === 'on' && item.body ? (item.name?.value ?? []) : []));
  const handlers = driverAt(program, site)?.handlers;
  return EVENTS.filter(event => !written.includes(event)).map(event => {
    const isInherited = handlers?.[event] && !isOwn(site, handlers[event].place);
    return {
      ...entryOffer(event, eventEntry(event), Kind.Event),
      detail: isInherited ? "replaces the base driver's" : undefined,
      snippet: isInherited ? `${event} {\n\tcall base$0\n}` : `${event} ${BLOCK}`,
    };
  });
}

export function routinesToReplace(load: LoadResult, site: Site): Offer[] {
  const inherited = driverAt(load.program, site)?.routines.filter(({ place }) => !isOwn(site, place));
  return routineOffers(load, inherited).map(offer => ({
    ...offer,
    detail: "replaces the base driver's",
    snippet: `${offer.label} ${BLOCK}`,
  }));
}
