/** What a scenario and its drivers ever look at, and so which leaves can affect which. */
import { isLeaf, type Expression, type TreeNode } from '../../language/program';
import { IRP_KINDS, STATUSES, type IrpKind } from '../../language/vocabulary';
import { entriesOf, expressionOf, instructionsOf, operandsOf } from '../../simulator/instructions';
import type { DriverCode, Entry, Instruction } from '../../simulator/instructions';
import type { Tree } from '../../simulator/tree';
import type { LastStatuses } from '../encoding/leaf-codec';
import type { Stage } from '../stage';
import { Partition } from './partition';

/** A driver's code, with the `as` blocks that the scenario runs on its leaves. */
export interface LeafCode {
  scripted: Entry[];
  instructions: Instruction[];
  expressions: Expression[];
}

export class Reads {
  readonly codes = new Map<DriverCode, LeafCode>();
  /** By leaf: itself and the leaves that it shares a gate with, reads, or is read by. */
  readonly clusters: (readonly number[])[];
  /** A parent's `last(wait_wake)` depends on the order of all its leaves' steps. */
  readonly parentHistory: boolean;
  /** A driver reads `suspended`, which changes at the moment when the system is asleep. */
  readonly seesSleep: boolean;
  private readonly expressions: Expression[];

  constructor({ tree, script }: Stage) {
    for (const { code } of tree.leaves) this.codes.set(code, { scripted: [], instructions: [], expressions: [] });
    for (const [step, entry] of script.entries) {
      if (step.kind === 'as') this.codes.get(tree.leaves[tree.leavesBelow(step.node)[0]].code)!.scripted.push(entry);
    }
    for (const [code, each] of this.codes) {
      each.instructions = [...instructionsOf([...entriesOf(code), ...each.scripted])].sort((a, b) => a.id - b.id);
      each.expressions = each.instructions.flatMap(at => expressionOf(at.action) ?? []);
    }
    const expected = script.cues.flatMap(({ step }) => (step?.kind === 'expect' ? step.condition : []));
    this.expressions = [...[...this.codes.values()].flatMap(each => each.expressions), ...new Set(expected)];
    this.parentHistory = this.expressions.some(expression =>
      operandsOf(expression).some(value => value.kind === 'last' && value.node && !isLeaf(value.node)),
    );
    this.seesSleep = [...this.codes.values()].some(each =>
      each.expressions.some(read => operandsOf(read).some(asksSuspended)),
    );
    this.clusters = this.findClusters(tree);
  }

  /** Statuses that no expression tells apart are stored as one. */
  lastStatuses(): LastStatuses {
    const told = Object.fromEntries(IRP_KINDS.map(kind => [kind, new Set<number>()])) as Record<IrpKind, Set<number>>;
    const visit = (expression: Expression, other?: Expression): void => {
      if (expression.kind === 'not') visit(expression.operand);
      else if (expression.kind === 'binary') {
        visit(expression.left, expression.right);
        visit(expression.right, expression.left);
      } else if (expression.kind === 'last') {
        for (const status of other?.kind === 'constant' ? [other.value] : STATUSES.keys()) {
          told[expression.irp].add(status);
        }
      }
    };
    for (const expression of this.expressions) visit(expression);
    const storedAs = (kind: IrpKind): number[] => {
      const anyOther = STATUSES.findIndex((_, status) => !told[kind].has(status));
      return STATUSES.map((_, status) => (told[kind].has(status) ? status : anyOther));
    };
    return {
      idle: storedAs('idle'),
      wait_wake: storedAs('wait_wake'),
      set_power: storedAs('set_power'),
      io: storedAs('io'),
    };
  }

  private findClusters(tree: Tree): number[][] {
    const partition = new Partition(tree.leaves.length);
    if (this.parentHistory) partition.join(tree.leaves.map(leaf => leaf.index));
    const read = new Map([...this.codes].map(([code, each]) => [code, leavesReadBy(tree, each.expressions)]));
    for (const { index, gate, code } of tree.leaves) {
      partition.join([index, ...(gate ? tree.leavesBelow(gate) : []), ...read.get(code)!]);
    }
    const clusters: number[][] = [];
    for (const members of partition.sets()) for (const leaf of members) clusters[leaf] = members;
    return clusters;
  }
}

/** The leaves on which the values that name a node depend. */
export function leavesReadBy(tree: Tree, expressions: Expression[]): number[] {
  const nodes = new Set<TreeNode>();
  for (const value of expressions.flatMap(expression => operandsOf(expression))) {
    if (!('node' in value) || !value.node) continue;
    nodes.add(asksSuspended(value) ? suspendsWith(tree, value.node) : value.node);
  }
  return [...new Set([...nodes].flatMap(node => tree.leavesBelow(node)))];
}

export function asksSuspended(value: Expression): boolean {
  return value.kind === 'property' && value.property === 'suspended';
}

/** The node whose leaves decide whether this one is suspended. */
function suspendsWith(tree: Tree, node: TreeNode): TreeNode {
  const isBeforeSeven = tree.generation === 'xp' || tree.generation === 'vista';
  const isTied = node.kind === 'function' ? !tree.hasFunctionSuspend(node) : node.kind === 'hub' && isBeforeSeven;
  return !isTied ? node : node.kind === 'function' ? node.parent! : suspendsWith(tree, node.parent!);
}
