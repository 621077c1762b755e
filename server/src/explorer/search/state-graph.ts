import { MOST_IN_FLIGHT } from '../../simulator/machine';
import { Words } from '../encoding/words';

/** The target of an edge on which the run ends. */
export const ENDED = -1;

/** The edges between stored states, for the questions that no single state answers. States come in the order of their numbers. */
export class StateGraph {
  private readonly firstEdges = new Words();
  private readonly isSettled = new Words();
  private readonly targets = new Words();
  /** Pairs of an edge and a counter that it raises: one leaf's routines, or its IRPs. */
  private readonly launches = new Words();
  /** By counter: its highest value where the machine had settled. */
  private readonly floors: number[] = [];

  get bytes(): number {
    return this.firstEdges.bytes + this.isSettled.bytes + this.targets.bytes + this.launches.bytes;
  }

  addState(isSettled: boolean): void {
    this.firstEdges.push(this.targets.length);
    this.isSettled.push(Number(isSettled));
  }

  /** From the state added last. */
  addEdge(target: number): void {
    this.targets.push(target);
  }

  /** On the edge to be added next. */
  addLaunch(counter: number): void {
    this.launches.push(this.targets.length);
    this.launches.push(counter);
  }

  addFloor(counter: number, count: number): void {
    this.floors[counter] = Math.max(this.floors[counter] ?? 0, count);
  }

  /** Every state before those that it leads to; absent if there is a cycle. */
  order(): number[] | undefined {
    const entering = new Int32Array(this.isSettled.length);
    for (const target of this.targets.data.subarray(0, this.targets.length)) if (target !== ENDED) entering[target]++;
    const order: number[] = [];
    entering.forEach((count, state) => count === 0 && order.push(state));
    for (const state of order) {
      for (let edge = this.firstEdges.data[state], end = this.edgesEnd(state); edge < end; edge++) {
        const target = this.targets.data[edge];
        if (target !== ENDED && --entering[target] === 0) order.push(target);
      }
    }
    return order.length === entering.length ? order : undefined;
  }

  /** Whether a path launches so much that too much would be in flight, if nothing finished meanwhile. */
  mayOverflow(order: number[]): boolean {
    const { data, length } = this.launches;
    const totals: number[] = [];
    for (let at = 1; at < length; at += 2) totals[data[at]] = (totals[data[at]] ?? 0) + 1;
    return totals.some((total, counter) => {
      const room = MOST_IN_FLIGHT - (this.floors[counter] ?? 0);
      return total > room && this.mostLaunches(order, counter) > room;
    });
  }

  /** The first state from which the machine can neither settle nor end. */
  firstDoomed(): number | undefined {
    const count = this.isSettled.length;
    // For each state, a linked list of the edges that enter it.
    const firstEntering = new Int32Array(count).fill(-1);
    const nextEntering = new Int32Array(this.targets.length);
    const sources = new Int32Array(this.targets.length);
    const isSafe = this.isSettled.data.slice(0, count);
    for (let state = 0; state < count; state++) {
      for (let edge = this.firstEdges.data[state], end = this.edgesEnd(state); edge < end; edge++) {
        const target = this.targets.data[edge];
        sources[edge] = state;
        if (target === ENDED) isSafe[state] = 1;
        else [nextEntering[edge], firstEntering[target]] = [firstEntering[target], edge];
      }
    }
    const safe: number[] = [];
    isSafe.forEach((flag, state) => flag && safe.push(state));
    for (const state of safe) {
      for (let edge = firstEntering[state]; edge >= 0; edge = nextEntering[edge]) {
        if (!isSafe[sources[edge]]) safe.push(sources[edge]);
        isSafe[sources[edge]] = 1;
      }
    }
    return safe.length < count ? isSafe.indexOf(0) : undefined;
  }

  private mostLaunches(order: number[], counter: number): number {
    const { data, length } = this.launches;
    const weights = new Int32Array(this.targets.length);
    for (let at = 0; at < length; at += 2) if (data[at + 1] === counter) weights[data[at]]++;
    const launched = new Int32Array(order.length);
    let most = 0;
    for (const state of order) {
      const before = this.isSettled.data[state] ? 0 : launched[state];
      for (let edge = this.firstEdges.data[state], end = this.edgesEnd(state); edge < end; edge++) {
        const target = this.targets.data[edge];
        most = Math.max(most, before + weights[edge]);
        if (target !== ENDED) launched[target] = Math.max(launched[target], before + weights[edge]);
      }
    }
    return most;
  }

  private edgesEnd(state: number): number {
    return state + 1 < this.firstEdges.length ? this.firstEdges.data[state + 1] : this.targets.length;
  }
}
