import { Leaf, State, type Irp, type Thread } from './state';

/** A copy that keeps which thread and IRP is which, for going back in a traced run. */
export function copyState(state: State): State {
  return Object.assign(Object.create(State.prototype) as State, state, {
    leaves: state.leaves.map(copyLeaf),
    parents: state.parents.map(parent => ({ ...parent, wake: parent.wake && { ...parent.wake } })),
    queued: [...state.queued],
    cursors: state.cursors.map(cursor => ({ ...cursor })),
  });
}

function copyLeaf(leaf: Leaf): Leaf {
  const threads = leaf.threads.map(thread => ({ ...thread }));
  const copied = (thread: Thread | undefined): Thread | undefined => thread && threads[leaf.threads.indexOf(thread)];
  const copyIrp = (irp: Irp): Irp => ({ ...irp, waiter: copied(irp.waiter) });
  for (const thread of threads) thread.waiter = copied(thread.waiter);
  return Object.assign(new Leaf(leaf.info), leaf, {
    idle: leaf.idle && copyIrp(leaf.idle),
    wake: leaf.wake && copyIrp(leaf.wake),
    powerQueue: leaf.powerQueue.map(copyIrp),
    io: leaf.io.map(copyIrp),
    last: { ...leaf.last },
    variables: [...leaf.variables],
    timers: [...leaf.timers],
    threads,
  });
}
