/** What never changes while a program runs: its nodes, their code, and who shares a gate with whom. */
import type { Place } from '../language/place';
import { isLeaf, type Driver, type Program, type TreeNode } from '../language/program';
import type { WindowsVersion } from '../language/vocabulary';
import { RoutineCompiler } from './compile-routines';
import type { DriverCode } from './instructions';

export type Generation = 'xp' | 'vista' | '7' | '8+';

export const GENERATIONS: Record<WindowsVersion, Generation> = {
  xp: 'xp',
  server2003: 'xp',
  vista: 'vista',
  server2008: 'vista',
  '7': '7',
  '8': '8+',
  '10': '8+',
  '11': '8+',
};

export interface LeafInfo {
  /** Its position among the leaves. */
  index: number;
  node: TreeNode;
  name: string;
  place: Place;
  code: DriverCode;
  controller: TreeNode;
  /** Set on a function that suspends and wakes only together with its siblings. */
  usb2Composite: TreeNode | undefined;
  functionSuspend: boolean;
  /** The node whose leaves must all be idle before this one is called back. */
  gate: TreeNode | undefined;
}

export class Tree {
  readonly generation: Generation;
  readonly leaves: LeafInfo[] = [];
  readonly compiler = new RoutineCompiler();
  private readonly below: number[][];
  private readonly compiled = new Map<Driver, DriverCode>();

  constructor(readonly program: Program) {
    this.generation = GENERATIONS[program.windows];
    this.below = program.nodes.map(() => []);
    for (const node of program.nodes.filter(isLeaf)) this.addLeaf(node);
  }

  /** The indexes of the leaves at or below a node. */
  leavesBelow(node: TreeNode): readonly number[] {
    return this.below[node.index];
  }

  hasFunctionSuspend(node: TreeNode): boolean {
    const composite = node.kind === 'function' ? node.parent! : node;
    return composite.superspeed && this.generation === '8+';
  }

  private addLeaf(node: TreeNode): void {
    const index = this.leaves.length;
    for (let above: TreeNode | undefined = node; above; above = above.parent) this.below[above.index].push(index);
    const controller = controllerOf(node);
    const functionSuspend = this.hasFunctionSuspend(node);
    const usb2Composite = node.kind === 'function' && !functionSuspend ? node.parent : undefined;
    const gate = this.generation === 'xp' || this.generation === 'vista' ? controller : usb2Composite;
    const { name } = node;
    const code = this.codeOf(node);
    this.leaves.push({ index, node, name, place: node.place!, code, controller, usb2Composite, functionSuspend, gate });
  }

  private codeOf({ driver, place }: TreeNode): DriverCode {
    if (!driver) return this.compiler.compileDriver(undefined, place!);
    if (!this.compiled.has(driver)) this.compiled.set(driver, this.compiler.compileDriver(driver, driver.place));
    return this.compiled.get(driver)!;
  }
}

const trees = new WeakMap<Program, Tree>();

/** A program is compiled once, however many scenarios it has. */
export function treeOf(program: Program): Tree {
  if (!trees.has(program)) trees.set(program, new Tree(program));
  return trees.get(program)!;
}

export function controllerOf(node: TreeNode): TreeNode {
  return node.kind === 'controller' ? node : controllerOf(node.parent!);
}

export function isSelectiveSuspendOff(controller: TreeNode): boolean {
  return controller.selectiveSuspendOff || controller.children.some(rootHub => rootHub.selectiveSuspendOff);
}

/** The node that holds this one's wait/wake IRP; none where ACPI does. */
export function wakeHolderOf(node: TreeNode): TreeNode | undefined {
  return node.acpiFilter ? undefined : node.parent;
}
