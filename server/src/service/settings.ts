import type { SearchLimits } from '../explorer/results';
import { DEFAULT_LIMITS } from '../explorer/search/budget';
import { isOneOf } from '../language/names';
import { RULE_IDS } from '../language/rule-ids';

export const RULE_LEVELS = ['error', 'warning', 'information', 'hint', 'off'] as const;
export type RuleLevel = (typeof RULE_LEVELS)[number];

export interface Settings {
  /** How each rule's findings are shown, where the user has said. Verdicts do not depend on it. */
  rules: ReadonlyMap<string, RuleLevel>;
  /** For each scenario. */
  limits: SearchLimits;
  /** Stands in for `limits.maxSeconds` in the search that follows an edit; 0 turns that search off. */
  secondsWhileTyping: number;
}

/** Reads the editor's `usbpower` section. What is missing or makes no sense has its default. */
export function readSettings(section: unknown): Settings {
  const rules = new Map<string, RuleLevel>();
  for (const rule of RULE_IDS) {
    const level = field(field(section, 'rules'), rule);
    if (typeof level === 'string' && isOneOf(RULE_LEVELS, level)) rules.set(rule, level);
  }
  const amount = (name: string, least: number, fallback: number): number => {
    const value = field(field(section, 'search'), name);
    return typeof value === 'number' && value >= least ? value : fallback;
  };
  const limit = (name: keyof SearchLimits): number => amount(name, 1, DEFAULT_LIMITS[name]);
  return {
    rules,
    limits: {
      maxStates: Math.floor(limit('maxStates')),
      maxSeconds: limit('maxSeconds'),
      maxMegabytes: limit('maxMegabytes'),
    },
    secondsWhileTyping: amount('secondsWhileTyping', 0, 10),
  };
}

function field(holder: unknown, name: string): unknown {
  return (holder as Record<string, unknown> | null | undefined)?.[name];
}
