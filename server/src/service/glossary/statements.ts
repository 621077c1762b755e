import type { INNER_KEYWORDS, STATEMENT_KEYWORDS } from '../../language/vocabulary';
import { DISPATCH, type Entry, PASSIVE, SELECTIVE_SUSPEND, TIMERS, UP_TO_DISPATCH, WAITS } from './entry';

const CANCELLING = 'kernel/canceling-irps';

export const STATEMENTS: Record<(typeof STATEMENT_KEYWORDS)[number], Entry> = {
  send: {
    form: 'send idle | wait_wake [S] | set_power D [and wait] | io [and wait]',
    meaning: 'Sends an IRP down the stack. Its completion routine runs when it completes.',
    wdk: 'IoCallDriver, or PoRequestPowerIrp for a power IRP',
    irql: `${PASSIVE} for idle and wait_wake; otherwise ${UP_TO_DISPATCH}`,
    page: SELECTIVE_SUSPEND,
  },
  cancel: {
    form: 'cancel idle | wait_wake | io | TIMER',
    meaning: 'Asks for what is pending to be cancelled, and does not wait for it. Harmless when nothing is pending.',
    wdk: 'IoCancelIrp behind an interlocked handshake, or KeCancelTimer',
    irql: UP_TO_DISPATCH,
    page: CANCELLING,
  },
  wait: {
    form: 'wait KIND | TIMER | work | until EXPR',
    meaning: 'Blocks until none of these is pending and their routines have returned.',
    wdk: 'KeWaitForSingleObject',
    irql: PASSIVE,
    page: WAITS,
  },
  start: {
    form: 'start TIMER after 100ms',
    meaning: 'Sets the timer, or sets it anew. Timers count only the time of `elapse`.',
    wdk: 'KeSetTimer',
    irql: UP_TO_DISPATCH,
    page: TIMERS,
  },
  lock: {
    form: 'lock NAME { … }',
    meaning: 'Holds a mutex for the block. Each leaf has one for each name, and its owner cannot take it again.',
    wdk: 'a passive-level lock, such as a synchronization event',
    irql: PASSIVE,
    page: 'kernel/introduction-to-mutex-objects',
  },
  atomic: {
    form: 'atomic { … }',
    meaning: 'Nothing else runs between the statements of the block, and none of them may block.',
    wdk: 'KeAcquireSpinLock, or an interlocked operation',
    irql: `${DISPATCH} inside the block`,
    page: 'kernel/introduction-to-spin-locks',
  },
  work: {
    form: 'work { … }',
    meaning: 'Queues the block as a work item. It runs later, may block, and keeps `status` and `target`.',
    wdk: 'IoQueueWorkItem',
    irql: `${PASSIVE} inside the block`,
    page: 'kernel/system-worker-threads',
  },
  if: {
    form: 'if EXPR { … } [else { … }]',
    meaning: 'The condition is one step. Anything else may run between it and the first statement of the block.',
  },
  while: { form: 'while EXPR { … }', meaning: 'Runs the block for as long as the condition holds.' },
  return: { form: 'return', meaning: 'Ends this routine or work item, and releases the locks that were taken in it.' },
  call: { form: 'call ROUTINE | base', meaning: "Runs one of the driver's routines.", irql: 'unchanged' },
  assert: {
    form: 'assert EXPR [, "message"]',
    meaning: 'Has to hold each time this line runs, in every ordering.',
    wdk: 'NT_ASSERT',
  },
};

export const INNER_WORDS: Record<(typeof INNER_KEYWORDS)[number], Entry> = {
  extends: {
    form: 'driver NAME extends BASE',
    meaning:
      "Inherits all that the base has. A member replaces the base's of the same name; `call base` runs that one.",
  },
  uses: {
    form: 'device NAME uses DRIVER',
    meaning: 'The function driver of this leaf: one of yours, or a built-in one.',
  },
  violates: {
    form: 'scenario "title" violates RULE, …',
    meaning: 'Documents a known bug. The scenario passes only if each of these rules is broken in some ordering.',
  },
  else: { form: 'else { … } | else if EXPR { … }', meaning: 'Runs when the condition before it is false.' },
  and: {
    form: 'send set_power D and wait | send io and wait',
    meaning: "Blocks until this very IRP's completion routine has returned.",
    wdk: 'KeWaitForSingleObject, on an event that the completion routine sets',
    irql: PASSIVE,
    page: WAITS,
  },
  raw: {
    form: 'cancel idle raw | cancel wait_wake raw',
    meaning: 'Cancels through the stored pointer with no handshake, so the IRP may have been freed by then.',
    wdk: 'a bare IoCancelIrp',
    irql: UP_TO_DISPATCH,
    page: CANCELLING,
  },
  until: {
    form: 'wait until EXPR',
    meaning: 'Blocks until the condition holds.',
    wdk: 'KeWaitForSingleObject, on a KEVENT',
    irql: PASSIVE,
    page: 'kernel/event-objects',
  },
  after: STATEMENTS.start,
  base: { form: 'call base', meaning: 'Runs the routine of the base driver that this one replaces, if there is one.' },
  of: { form: 'any N of { step; … }', meaning: 'Leads to the steps that `any` takes its sequences from.' },
  off: { form: 'selective_suspend off', meaning: 'Selective suspend is turned off.', page: SELECTIVE_SUSPEND },
};
