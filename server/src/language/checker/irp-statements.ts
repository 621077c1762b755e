/** `send`, `cancel` and `wait`: which IRP kind takes which options. */
import { IRP_KINDS_BY_NAME } from '../names';
import type { Statement } from '../program';
import type { Span, StatementSyntax } from '../syntax/tree';
import { IRP_KINDS } from '../vocabulary';
import { checkTyped } from './expressions';
import { findIrpKind, findMember, findNode } from './lookup';
import type { Scope } from './scope';

export function checkSend(
  scope: Scope,
  syntax: StatementSyntax & { kind: 'send' },
  text: string,
): Statement | undefined {
  const irp = syntax.irp && findIrpKind(scope, syntax.irp);
  const { state, andWait, place } = syntax;
  if (state && (irp === 'idle' || irp === 'io')) return refuse(scope, state, `'send ${irp}' takes no state.`);
  if (andWait && (irp === 'idle' || irp === 'wait_wake')) {
    return refuse(scope, andWait, `Only set_power and io take 'and wait'. To block, add the statement 'wait ${irp}'.`);
  }
  switch (irp) {
    case undefined:
      return undefined;
    case 'idle':
      return { kind: 'send-idle', place, text };
    case 'io':
      return { kind: 'send-io', andWait: !!andWait, place, text };
    case 'wait_wake': {
      const systemState = checkTyped(scope, state, 'system-state', "'send wait_wake'");
      return state && !systemState ? undefined : { kind: 'send-wait-wake', systemState, place, text };
    }
    case 'set_power': {
      const deviceState = checkTyped(scope, state, 'device-state', "'send set_power'");
      return deviceState && { kind: 'send-set-power', deviceState, andWait: !!andWait, place, text };
    }
  }
}

export function checkCancel(
  scope: Scope,
  syntax: StatementSyntax & { kind: 'cancel' },
  text: string,
): Statement | undefined {
  const { name, raw, place } = syntax;
  if (syntax.node) {
    const node = findNode(scope, syntax.node);
    const irp = name && findIrpKind(scope, name);
    return node && irp && { kind: 'cancel-on-node', node, irp, place, text };
  }
  if (!name) return undefined;
  const irp = IRP_KINDS_BY_NAME.get(name.value);
  if (irp === 'set_power') return refuse(scope, name, "A set-power IRP cannot be cancelled. Use 'wait set_power'.");
  if (irp === 'idle' || irp === 'wait_wake' || (irp && !raw)) return { kind: 'cancel', irp, raw: !!raw, place, text };
  const timer = irp ? undefined : findMember(scope, scope.owner, 'timers', name, 'IRP kind or timer', IRP_KINDS);
  if (raw && (irp || timer !== undefined)) return refuse(scope, raw, "Only idle and wait_wake can be cancelled 'raw'.");
  return timer === undefined ? undefined : { kind: 'cancel-timer', timer, place, text };
}

export function checkWait(
  scope: Scope,
  syntax: StatementSyntax & { kind: 'wait' },
  text: string,
): Statement | undefined {
  const { name, place } = syntax;
  if (!name) return undefined;
  if (name.value === 'work') return { kind: 'wait-work', place, text };
  const irp = IRP_KINDS_BY_NAME.get(name.value);
  if (irp) return { kind: 'wait-irp', irp, place, text };
  const timer = findMember(scope, scope.owner, 'timers', name, 'IRP kind or timer', [...IRP_KINDS, 'work', 'until']);
  return timer === undefined ? undefined : { kind: 'wait-timer', timer, place, text };
}

function refuse(scope: Scope, { place }: Span, message: string): undefined {
  scope.context.reporter.report('syntax', place, message);
  return undefined;
}
