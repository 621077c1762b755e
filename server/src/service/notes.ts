/** What hovers and completions say about a thing, as Markdown or as plain text. */
import { type MarkupContent, MarkupKind } from 'vscode-languageserver-types';
import type { RuleId } from '../language/rule-ids';
import { RULES } from '../rules/catalog';
import { describeChecking } from '../rules/page';
import { driverDocs } from '../rules/rule';
import type { Abilities } from './abilities';
import type { Entry } from './glossary/entry';
import { linkToRule } from './virtual-documents';

export interface Note {
  /** One line of the language. */
  code: string;
  /** The user's own words, which stay text. */
  comment?: string;
  /** Markdown with no mark-up but code spans. */
  paragraphs: string[];
  facts?: [label: string, text: string | undefined][];
  links?: [label: string, address: string | undefined][];
}

const MICROSOFT = "Microsoft's documentation";

export function entryNote({ form, meaning, wdk, irql, page }: Entry): Note {
  return {
    code: form,
    paragraphs: [meaning],
    facts: [
      ['WDK', wdk],
      ['IRQL', irql],
    ],
    links: [[MICROSOFT, page && driverDocs(page)]],
  };
}

export function ruleNote(id: RuleId, abilities: Abilities): Note {
  const rule = RULES[id];
  return {
    code: id,
    paragraphs: [`${rule.title}. ${describeChecking(rule)}`, rule.explanation, rule.advice],
    links: [
      ['A wrong and a right example', abilities.virtualDocuments ? linkToRule(id, abilities) : undefined],
      [MICROSOFT, rule.source],
    ],
  };
}

export function render(
  { code, comment, paragraphs, facts = [], links = [] }: Note,
  asMarkdown: boolean,
): MarkupContent {
  const known = facts.filter(([, text]) => text);
  const linked = links.filter(([, address]) => address);
  const parts = asMarkdown
    ? [
        `\`\`\`usbpower\n${code.replaceAll('`', "'")}\n\`\`\``,
        comment?.replace(/[!-/:-@[-`{-~]/g, '\\$&'),
        ...paragraphs,
        known.map(([label, text]) => `**${label}:** ${text}`).join('  \n'),
        linked.map(([label, address]) => `[${label}](${address})`).join(' · '),
      ]
    : [code, comment, ...paragraphs, [...known, ...linked].map(pair => pair.join(': ')).join('\n')];
  return { kind: asMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText, value: parts.filter(Boolean).join('\n\n') };
}
