/** Which leaves have to be searched together in one phase of a scenario. */
import type { Step } from '../../language/program';
import { cuesFrom, type Cue, type Phase } from '../../simulator/script';
import type { Tree } from '../../simulator/tree';
import { Partition } from '../reduction/partition';
import { leavesReadBy } from '../reduction/reads';
import type { Factor } from './factors';

export interface Group {
  factors: Factor[];
  /** Where its cursors begin, besides the one that waits for the phase to settle. */
  cues: Cue[];
}

/** Every factor is in one group. One with no cues has nothing new to do. */
export function groupsOf(tree: Tree, factors: Factor[], { first, settle }: Phase): Group[] {
  const systemSlot = tree.leaves.length;
  const isRace = first.kind === 'fork' && first.next === settle;
  const cues = (isRace ? first.branches : [first]).filter(cue => cue !== undefined).filter(cue => cue !== settle);
  const partition = new Partition(systemSlot + 1);
  for (const { slots } of factors) partition.join(slots);
  const anchors = cues.map(cue => {
    const steps = new Set(
      cuesFrom(cue, other => other === settle).flatMap(each => (each.kind === 'act' ? each.step! : [])),
    );
    const slots = [...steps].flatMap(step => slotsTouchedBy(tree, step));
    partition.join(slots);
    return slots[0] ?? systemSlot;
  });
  const groups = new Map<number, Group>();
  const groupAt = (slot: number): Group => {
    const leader = partition.leaderOf(slot);
    if (!groups.has(leader)) groups.set(leader, { factors: [], cues: [] });
    return groups.get(leader)!;
  };
  for (const factor of factors) groupAt(factor.slots[0]).factors.push(factor);
  cues.forEach((cue, index) => groupAt(anchors[index]).cues.push(cue));
  return [...groups.values()];
}

function slotsTouchedBy(tree: Tree, step: Step): readonly number[] {
  const systemSlot = tree.leaves.length;
  switch (step.kind) {
    case 'sleep':
      return [...tree.leaves.keys(), systemSlot];
    case 'elapse':
      return tree.leaves
        .filter(({ node, code }) => node.driver?.idleTimeout || code.timers.length > 0)
        .map(leaf => leaf.index);
    case 'expect':
      return [...leavesReadBy(tree, [step.condition]), systemSlot];
    case 'stop':
    case 'start':
    case 'remove':
    case 'unplug':
      return [...tree.leavesBelow(step.node), systemSlot];
    default:
      return 'node' in step ? tree.leavesBelow(step.node) : [systemSlot];
  }
}
