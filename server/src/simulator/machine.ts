import type { RuleId } from '../language/rule-ids';
import { userPlaceOf, type Breach } from './breach';
import type { Entry, Instruction } from './instructions';
import { newThread, type Leaf, type State, type Thread } from './state';
import { PENDING } from './status';
import type { Tracer } from './tracing/tracer';

/** More routines or IRPs than this in flight on one leaf is a livelock. */
export const MOST_IN_FLIGHT = 32;

/** A state, and those who listen to it. */
export class Machine {
  onBreach: ((breach: Breach) => void) | undefined = undefined;
  /** Told of each routine and IRP that comes into flight. */
  onLaunch: ((leaf: Leaf, what: 'routines' | 'IRPs') => void) | undefined = undefined;
  onExecute: ((at: Instruction) => void) | undefined = undefined;

  constructor(
    public state: State,
    readonly tracer: Tracer | undefined = undefined,
  ) {}

  report(breach: Breach): void {
    if (breach.leaf?.info.node.driver?.allowed.has(breach.rule)) return;
    this.onBreach?.(breach);
    this.tracer?.breach(breach);
  }

  /** The statement at which a thread stands breaks a rule. */
  reportAt(rule: RuleId, leaf: Leaf, at: Instruction, what: string): void {
    this.report({ rule, leaf, site: userPlaceOf(at), explain: () => ({ what, at }) });
  }

  /** Queues a routine. `holds` is the traced system or PnP IRP that completes when it returns. */
  spawn(leaf: Leaf, entry: Entry, status = PENDING, target = 0, holds?: number): Thread {
    const thread = newThread(entry.first, status, target);
    leaf.threads.push(thread);
    this.tracer?.threads.queued(leaf, thread, holds);
    this.countInFlight(leaf, 'routines', leaf.threads.length, entry.first);
    return thread;
  }

  countInFlight(leaf: Leaf, what: 'routines' | 'IRPs', count: number, at: Instruction): void {
    this.onLaunch?.(leaf, what);
    if (count <= MOST_IN_FLIGHT) return;
    this.endInLivelock(leaf, at, `${leaf.info.name} has more than ${MOST_IN_FLIGHT} ${what} in flight`);
  }

  endInLivelock(leaf: Leaf | undefined, at: Instruction | undefined, what: string): void {
    if (this.state.ended) return;
    this.state.ended = 'livelock';
    this.report({ rule: 'livelock', leaf, explain: () => ({ what, at }) });
  }
}
