/** What may be typed next in the debug console. */
import { typeSeenBy } from '../../language/checker/event-values';
import { foldCase, isOneOf } from '../../language/names';
import { isLeaf, type TreeNode } from '../../language/program';
import * as words from '../../language/vocabulary';
import type { Viewpoint } from '../runtime/viewpoint';
import { pendingIrpsAt } from '../views/irps';
import { COMMANDS } from './commands';

export interface Completion {
  label: string;
  type: 'keyword' | 'module' | 'variable' | 'property' | 'function' | 'value';
}

const NAME = String.raw`[\p{ID_Continue}]`;
const LAST_WORD = new RegExp(`(?:^!)?${NAME}*$`, 'u');
const AFTER_DOT = new RegExp(`(${NAME}+)\\.$`, 'u');
const IN_CALL = new RegExp(`(?:(${NAME}+)\\.)?(pending|last)\\(\\s*$`, 'iu');

/** `typed` is the text before the cursor. Each completion replaces its last `length` characters. */
export function completionsFor(typed: string, view: Viewpoint): { length: number; completions: Completion[] } {
  const [word] = LAST_WORD.exec(typed)!;
  const candidates = candidatesAfter(typed.slice(0, typed.length - word.length), view);
  // A `!` may also begin an expression.
  const negated = word.startsWith('!') ? valuesOf(view).map(each => ({ ...each, label: `!${each.label}` })) : [];
  const completions = [...candidates, ...negated].filter(({ label }) => foldCase(label).startsWith(foldCase(word)));
  return { length: word.length, completions };
}

function candidatesAfter(before: string, view: Viewpoint): Completion[] {
  const { nodes } = view.moment.program;
  const named = (name: string): TreeNode | undefined => nodes.find(node => foldCase(node.name) === foldCase(name));
  const call = IN_CALL.exec(before);
  if (call) {
    const timers = foldCase(call[2]) === 'pending' ? (call[1] ? named(call[1]) : view.leaf)?.driver?.timers : [];
    return [...all('value', words.IRP_KINDS), ...all('variable', namesOf(timers))];
  }
  const owner = AFTER_DOT.exec(before)?.[1];
  if (owner !== undefined) return membersOf(named(owner));
  const [first, ...rest] = foldCase(before).trim().split(/\s+/);
  if (first === '') return [...all('keyword', [...COMMANDS.keys(), ...words.STEP_KEYWORDS]), ...valuesOf(view)];
  if (first === 'fault' && rest.length === 1) return all('keyword', words.FAULTS);
  return (rest.length === 0 && argumentsOf(first, view)) || valuesOf(view);
}

function argumentsOf(word: string, { moment }: Viewpoint): Completion[] | undefined {
  const { nodes } = moment.program;
  const argument = COMMANDS.get(word)?.argument;
  if (argument === 'N') return pendingIrpsAt(moment).map(({ number }) => ({ label: String(number), type: 'value' }));
  if (argument === 'NODE' || isOneOf(words.PNP_STEPS, word)) return all('module', namesOf(nodes));
  if (isOneOf([...words.LEAF_STEPS, 'fault', 'as'], word)) return all('module', namesOf(nodes.filter(isLeaf)));
  return word === 'sleep' ? all('value', words.SYSTEM_STATES.slice(1)) : undefined;
}

function valuesOf({ moment, leaf, event }: Viewpoint): Completion[] {
  const seen = (['status', 'target'] as const).filter(name => typeSeenBy(event, name));
  return [
    ...all('variable', [...seen, 'system']),
    ...membersOf(leaf),
    ...all('module', namesOf(moment.program.nodes)),
    ...all('value', [...words.DEVICE_STATES, ...words.SYSTEM_STATES, ...words.STATUSES, ...words.BOOLEANS]),
  ];
}

function membersOf(node: TreeNode | undefined): Completion[] {
  if (!node) return [];
  const properties = words.NODE_VALUES.filter(name => name === 'suspended' || isLeaf(node) === (name !== 'wake_count'));
  return [
    ...all('variable', namesOf(node.driver?.variables)),
    ...all('property', properties),
    ...all('function', words.NODE_FUNCTIONS),
  ];
}

function namesOf(named: { name: string }[] = []): string[] {
  return named.map(({ name }) => name);
}

function all(type: Completion['type'], labels: readonly string[]): Completion[] {
  return labels.map(label => ({ label, type }));
}
