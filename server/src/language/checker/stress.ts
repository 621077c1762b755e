/** `stress NODE` is short for an `any` of all that can befall that node. */
import { isLeaf, type Step, type TreeNode } from '../program';
import { LEAF_STEPS } from '../vocabulary';

const ROUNDS = 3;
const SLEEP_STATES = [3, 4];
const PNP_STEPS = ['stop', 'start', 'unplug'] as const;

/** Each step stands at the `stress`, and reads in a trace as if it had been written out. */
export function stressOf(node: TreeNode, { place, text }: Pick<Step, 'place' | 'text'>): Step {
  const steps: Step[] = [
    ...leavesOf(node).flatMap(leaf =>
      LEAF_STEPS.map(kind => ({ kind, node: leaf, place, text: `${kind} ${leaf.name}` })),
    ),
    ...SLEEP_STATES.map((systemState): Step => ({ kind: 'sleep', systemState, place, text: `sleep S${systemState}` })),
    { kind: 'resume', place, text: 'resume' },
    ...PNP_STEPS.map(kind => ({ kind, node, place, text: `${kind} ${node.name}` })),
  ];
  return { kind: 'any', count: ROUNDS, steps, place, text };
}

function leavesOf(node: TreeNode): TreeNode[] {
  return isLeaf(node) ? [node] : node.children.flatMap(leavesOf);
}
