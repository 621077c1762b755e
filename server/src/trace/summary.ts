/** Where a run's simulated time went, and an estimate of the energy that it took. Times are in microseconds. */
import type { Trace, TraceNode } from './events';
import { isLeafNode } from './names';
import { describeNode, describeSystem, type StateDescription } from './timeline/bands';
import type { BarLook } from './timeline/model';
import { applyEvent, initialTree, type NodeState } from './tree-state';

export const ACTIVE_MICROAMPERES = 100_000;
export const SUSPENDED_MICROAMPERES = 2_500;
export const BUS_VOLTS = 5;

export interface Share {
  state: string;
  look: BarLook;
  time: number;
}

export interface NodeSummary {
  /** In the order in which they first took time. */
  shares: Share[];
  /** A leaf's, in joules. */
  energy?: number;
  /** While the system is not asleep. A controller's is its time in global suspend. */
  suspendedTime: number;
}

/** From a signal that counted until the leaf is in D0. */
export interface Wake {
  node: number;
  event: number;
  /** Absent if it never gets there. */
  latency?: number;
}

export interface Summary {
  duration: number;
  system: Share[];
  nodes: NodeSummary[];
  wakes: Wake[];
}

export function summarize(trace: Trace): Summary {
  const tree = initialTree(trace);
  const system: Share[] = [];
  const nodes = trace.nodes.map((node): NodeSummary => {
    return { shares: [], energy: isLeafNode(node) ? 0 : undefined, suspendedTime: 0 };
  });
  // Each is brought up to date only when it is about to change, so that the cost is not events times nodes.
  const counted = nodes.map(() => 0);
  let systemCounted = 0;
  const count = (index: number, now: number): void => {
    const [node, state, summary, time] = [trace.nodes[index], tree.nodes[index], nodes[index], now - counted[index]];
    counted[index] = now;
    add(summary.shares, describeNode(node, state), time);
    if (state.suspended && !tree.asleep) summary.suspendedTime += time;
    if (summary.energy !== undefined) summary.energy += (currentOf(node, state) * BUS_VOLTS * time) / 1e12;
  };
  const countAll = (now: number): void => {
    add(system, describeSystem(tree), now - systemCounted);
    systemCounted = now;
    nodes.forEach((_, index) => count(index, now));
  };
  for (const event of trace.events) {
    const { kind, node, time } = event;
    if (kind === 'system-state') countAll(time);
    else if (kind === 'power-state' || kind === 'suspension' || kind === 'pnp-state') count(node!, time);
    else continue;
    applyEvent(trace, tree, event);
  }
  const duration = trace.events.at(-1)?.time ?? 0;
  countAll(duration);
  return { duration, system, nodes, wakes: wakesOf(trace) };
}

function add(shares: Share[], { look, labels: [state] }: StateDescription, time: number): void {
  const share = shares.find(each => each.state === state);
  if (share) share.time += time;
  else if (time > 0) shares.push({ state, look, time });
}

/** A function in D2 whose composite is awake still draws its active current, unless the file says otherwise. */
function currentOf({ currents }: TraceNode, { power, suspended, pnp, unplugged }: NodeState): number {
  if (unplugged || pnp === 'deleted') return 0;
  if (suspended) return currents[power || 2] ?? SUSPENDED_MICROAMPERES;
  return currents[power] ?? currents[0] ?? ACTIVE_MICROAMPERES;
}

function wakesOf({ events }: Trace): Wake[] {
  const wakes: Wake[] = [];
  const unanswered = new Map<number | undefined, Wake>();
  for (const event of events) {
    const wake = unanswered.get(event.node);
    if (event.kind === 'signal' && !event.lost && !wake) {
      wakes.push({ node: event.node!, event: event.id });
      unanswered.set(event.node, wakes[wakes.length - 1]);
    } else if (event.kind === 'power-state' && event.to === 0 && wake) {
      wake.latency = event.time - events[wake.event].time;
      unanswered.delete(event.node);
    }
  }
  return wakes;
}
