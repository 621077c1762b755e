import { cuesFrom, type Cue } from '../../simulator/script';
import type { Tree } from '../../simulator/tree';
import { CAUSES_OF_STEP, Cause, bit } from './causes';

/** What a cursor may do to each leaf, from its cue up to the next settling. */
export class CueCauses {
  /** By cue id, then by leaf. */
  private readonly causes: (readonly number[] | undefined)[] = [];
  private readonly none: readonly number[];

  constructor(private readonly tree: Tree) {
    this.none = tree.leaves.map(() => 0);
  }

  from(first: Cue): readonly number[] {
    if (first.kind === 'settle') return this.none;
    const known = this.causes[first.id];
    if (known) return known;
    // What follows a cue was compiled before it.
    const cues = cuesFrom(first, cue => cue.kind === 'settle' || this.causes[cue.id] !== undefined);
    for (const cue of cues.sort((a, b) => a.id - b.id)) this.causes[cue.id] = this.combine(cue);
    return this.causes[first.id]!;
  }

  private combine({ kind, step, next, branches }: Cue): readonly number[] {
    const later = [next, ...branches].filter(cue => cue !== undefined).map(cue => this.from(cue));
    const causes = this.none.map((_, leaf) => later.reduce((all, each) => all | each[leaf], 0));
    if (kind === 'act') {
      const leaves = step && 'node' in step ? this.tree.leavesBelow(step.node) : this.none.keys();
      for (const leaf of leaves) causes[leaf] |= CAUSES_OF_STEP[step!.kind] ?? 0;
      if (step!.kind === 'signal') for (const leaf of causes.keys()) causes[leaf] |= bit(Cause.AnySignal);
    }
    return later.find(each => each.every((known, leaf) => known === causes[leaf])) ?? causes;
  }
}
