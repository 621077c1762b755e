/** Everyone who can take a step on a cluster of leaves, now or once something lets them. */
import { Callback, type Leaf, type State, type Thread } from '../../simulator/state';
import type { Choice } from '../../simulator/step';

export class Actor {
  kind: Choice['kind'] = 'operation';
  /** Absent for Windows' requests and for a cursor. */
  leaf: Leaf | undefined = undefined;
  thread: Thread | undefined = undefined;
  /** Which thread or cursor. */
  index = 0;
  /** The number of the latest set that it joined. */
  set = 0;
  /** Known once it is in a set: it can take a step now. */
  isReady = false;
}

/** Its objects are reused, as it is filled again before every step of a search. */
export class Actors {
  readonly list: Actor[] = [];
  count = 0;

  gather(state: State, cluster: readonly number[]): void {
    this.count = 0;
    for (const index of cluster) {
      const leaf = state.leaves[index];
      const { threads } = leaf;
      for (let at = 0; at < threads.length; at++) this.add('thread', leaf, at, threads[at]);
      if (leaf.busCancelDue) this.add('bus-cancel', leaf);
      if (leaf.powerQueue.length > 0) this.add('set-power', leaf);
      if (leaf.io.length > 0 && leaf.io[0].cancelled) this.add('cancelled-io', leaf);
      if (leaf.idle && leaf.callback === Callback.NotCalled) this.add('callback', leaf);
    }
    const { cursors } = state;
    for (let at = 0; at < cursors.length; at++) if (cursors[at].cue.kind !== 'settle') this.add('cue', undefined, at);
    this.add('operation', undefined);
  }

  find(matches: (actor: Actor) => boolean): Actor | undefined {
    for (let at = 0; at < this.count; at++) if (matches(this.list[at])) return this.list[at];
    return undefined;
  }

  /** The cancelled I/O requests of a leaf are one actor. */
  takerOf({ kind, leaf, index }: Choice): Actor {
    for (let at = 0; ; at++) {
      const actor = this.list[at];
      const isSame = actor.kind === kind && (actor.leaf?.info.index ?? -1) === leaf;
      if (isSame && (actor.index === index || kind === 'cancelled-io')) return actor;
    }
  }

  private add(kind: Actor['kind'], leaf: Leaf | undefined, index = 0, thread?: Thread): void {
    const actor = (this.list[this.count++] ??= new Actor());
    actor.kind = kind;
    actor.leaf = leaf;
    actor.index = index;
    actor.thread = thread;
  }
}
