import type { Hover, Position } from 'vscode-languageserver-types';
import type { LoadResult } from '../../language/load';
import type { Token } from '../../language/syntax/tree';
import type { Abilities } from '../abilities';
import { DECLARATIONS } from '../glossary/declarations';
import { eventEntry, IRPS } from '../glossary/events';
import { keywordEntry } from '../glossary/keywords';
import { FAULT_KINDS } from '../glossary/steps';
import { constantEntry, VALUES } from '../glossary/values';
import { entryNote, type Note, render, ruleNote } from '../notes';
import { toRange } from '../ranges';
import { type Site, siteAt } from '../syntax/site';
import { irpsInView } from '../syntax/surroundings';
import { treeIn, wordAt } from '../syntax/walk';
import { type BuiltInWord, builtInWord } from '../syntax/words';
import { symbolNote } from './names';

export function hoverAt(load: LoadResult, position: Position, abilities: Abilities): Hover | null {
  const word = wordAt(treeIn(load), position);
  const note = word && noteOn(load, word.token, word.index, abilities);
  return note ? { contents: render(note, abilities.markdownInHovers), range: toRange(word.token.place) } : null;
}

function noteOn(load: LoadResult, token: Token, index: number, abilities: Abilities): Note | undefined {
  const tree = treeIn(load);
  const site = siteAt(tree, toRange(token.place).start);
  if (token.isKeyword) {
    const entry = keywordEntry(token.value, site.contents, site.head.length === 0);
    return entry && entryNote(entry);
  }
  const occurrence = load.symbols.occurrences.find(({ place }) => place === token.place);
  if (occurrence) return symbolNote(load, occurrence.symbol);
  const word = builtInWord(tree.tokens, index);
  return word && builtInNote(load, word, site, abilities);
}

function builtInNote({ program }: LoadResult, word: BuiltInWord, site: Site, abilities: Abilities): Note {
  switch (word.kind) {
    case 'event':
      return entryNote(eventEntry(word.event));
    case 'irp':
      return entryNote(IRPS[word.irp]);
    case 'value':
      return entryNote(VALUES[word.name]);
    case 'constant':
      return entryNote(constantEntry(word.constant, irpsInView(program, site)));
    case 'fault':
      return entryNote(FAULT_KINDS[word.fault]);
    case 'rule':
      return ruleNote(word.rule, abilities);
    case 'version':
      return entryNote(DECLARATIONS.windows);
  }
}
