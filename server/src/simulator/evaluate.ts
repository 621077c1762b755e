import { isLeaf, type BinaryOperator, type Expression, type NodeProperty } from '../language/program';
import type { TreeNode, ValueType } from '../language/program';
import { STATUSES } from '../language/vocabulary';
import { TIMER_UNSET, pendingCount, type Leaf, type State, type Thread } from './state';
import { PENDING } from './status';
import { isSuspended } from './suspension';

/** `leaf` and `thread` are absent in an `expect`, where every value names its node. */
export function evaluate(expression: Expression, state: State, leaf?: Leaf, thread?: Thread): number {
  switch (expression.kind) {
    case 'constant':
      return expression.value;
    case 'binary': {
      const { operator } = expression;
      const left = evaluate(expression.left, state, leaf, thread);
      if (operator === '&&' && !left) return 0;
      return operator === '||' && left ? 1 : apply(operator, left, evaluate(expression.right, state, leaf, thread));
    }
    case 'not':
      return evaluate(expression.operand, state, leaf, thread) ? 0 : 1;
    case 'status':
      return thread?.status ?? PENDING;
    case 'target':
      return thread?.target ?? 0;
    case 'system':
      return state.system;
    case 'property':
      return propertyOf(expression.node ?? leaf!.info.node, expression.property, state);
  }
  const { node } = expression;
  if (node && !isLeaf(node)) {
    const parent = state.parents[node.index];
    const isWake = 'irp' in expression && expression.irp === 'wait_wake';
    if (expression.kind === 'last') return isWake ? parent.lastWake : PENDING;
    return isWake && parent.wake ? 1 : 0;
  }
  const owner = node ? state.leafAt(node) : leaf!;
  switch (expression.kind) {
    case 'variable':
      return owner.variables[expression.variable];
    case 'pending-irp':
      return pendingCount(owner, expression.irp);
    case 'pending-timer':
      return owner.timers[expression.timer] === TIMER_UNSET ? 0 : 1;
    case 'last':
      return owner.last[expression.irp];
  }
}

function propertyOf(node: TreeNode, property: NodeProperty, state: State): number {
  switch (property) {
    case 'state':
      if (isLeaf(node)) return state.leafAt(node).power;
      return isSuspended(state, node) ? 2 : 0;
    case 'suspended':
      return Number(isSuspended(state, node));
    case 'device_wake':
      return node.deviceWake ?? 0;
    case 'system_wake':
      return node.systemWake;
    case 'can_wake':
      return Number(node.deviceWake !== undefined);
    case 'wake_count':
      return state.parents[node.index].wakeCount;
  }
}

function apply(operator: BinaryOperator, left: number, right: number): number {
  switch (operator) {
    case '&&':
    case '||':
      return right ? 1 : 0;
    case '==':
      return Number(left === right);
    case '!=':
      return Number(left !== right);
    case '<':
      return Number(left < right);
    case '<=':
      return Number(left <= right);
    case '>':
      return Number(left > right);
    case '>=':
      return Number(left >= right);
    case '+':
      return (left + right) | 0;
    case '-':
      return (left - right) | 0;
  }
}

/** A value as the language writes it. */
export function formatValue(type: ValueType, value: number): string {
  switch (type) {
    case 'boolean':
      return value ? 'true' : 'false';
    case 'integer':
      return String(value);
    case 'device-state':
      return `D${value}`;
    case 'system-state':
      return `S${value}`;
    case 'status':
      return STATUSES[value] ?? 'a status that the model never gives';
  }
}
