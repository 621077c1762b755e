/** The built-in meaning of a word that is neither a keyword nor one of the user's names. */
import { type Constant, CONSTANTS, IRP_KINDS_BY_NAME, isOneOf } from '../../language/names';
import { RULE_IDS, type RuleId } from '../../language/rule-ids';
import type { Token } from '../../language/syntax/tree';
import { BUILT_IN_VALUES, type EventName, EVENTS, FAULTS, type IrpKind } from '../../language/vocabulary';

export type BuiltInWord =
  | { kind: 'event'; event: EventName }
  | { kind: 'irp'; irp: IrpKind }
  | { kind: 'value'; name: (typeof BUILT_IN_VALUES)[number] }
  | { kind: 'constant'; constant: Constant }
  | { kind: 'fault'; fault: (typeof FAULTS)[number] }
  | { kind: 'rule'; rule: RuleId }
  | { kind: 'version' };

export function builtInWord(tokens: readonly Token[], index: number): BuiltInWord | undefined {
  const { value, kind } = tokens[index];
  const follows = (keyword: string, distance = 1): boolean =>
    tokens[index - distance]?.isKeyword && tokens[index - distance].value === keyword;
  if (follows('windows')) return { kind: 'version' };
  if (kind !== 'word' || follows('filter')) return undefined;
  if (follows('on')) return isOneOf(EVENTS, value) ? { kind: 'event', event: value } : undefined;
  if (follows('fault', 2)) return isOneOf(FAULTS, value) ? { kind: 'fault', fault: value } : undefined;
  if (isOneOf(RULE_IDS, value)) return { kind: 'rule', rule: value };
  if (isOneOf(BUILT_IN_VALUES, value)) return { kind: 'value', name: value };
  const irp = IRP_KINDS_BY_NAME.get(value);
  const constant = CONSTANTS.get(value);
  return irp ? { kind: 'irp', irp } : constant && { kind: 'constant', constant };
}
