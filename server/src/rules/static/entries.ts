import type { Block, Driver, Program, Step, TreeNode } from '../../language/program';
import { EVENTS } from '../../language/vocabulary';
import { AT_DISPATCH, type Facts, factsOnEntry, NO_FACTS } from './facts';

/** Code that Windows or a scenario starts, as opposed to code that is called. */
export interface Entry {
  /** `on idle_complete`, `timer poll`, `as kbd`. */
  name: string;
  body: Block;
  facts: Facts;
  /** The leaves that it can run on. */
  leaves: ReadonlySet<TreeNode>;
}

/** A driver's entries with the `as` blocks of its leaves, or the `as` blocks of all leaves that have no driver. */
export interface Unit {
  driver?: Driver;
  leaves: Set<TreeNode>;
  entries: Entry[];
  /** Whether any entry is an `as` block. */
  hasScripts?: boolean;
}

export function unitsOf(program: Program): Unit[] {
  const units = new Map<Driver | undefined, Unit>();
  const unitOf = (driver: Driver | undefined): Unit => {
    const unit = units.get(driver) ?? driverUnit(driver);
    units.set(driver, unit);
    return unit;
  };
  program.drivers.forEach(unitOf);
  for (const node of program.nodes) if (node.driver) unitOf(node.driver).leaves.add(node);

  const addScripts = (step: Step): void => {
    if ('steps' in step) step.steps.forEach(addScripts);
    if (step.kind !== 'as') return;
    const { node, body } = step;
    const unit = unitOf(node.driver);
    unit.hasScripts = true;
    unit.entries.push({ name: `as ${node.name}`, body, facts: NO_FACTS, leaves: new Set([node]) });
  };
  for (const scenario of program.scenarios) scenario.steps.forEach(addScripts);
  return [...units.values()];
}

function driverUnit(driver: Driver | undefined): Unit {
  const leaves = new Set<TreeNode>();
  const entries: Entry[] = [];
  for (const event of EVENTS) {
    const handler = driver?.handlers[event];
    if (handler) entries.push({ name: handler.name, body: handler.body, facts: factsOnEntry(event), leaves });
  }
  for (const { routine } of driver?.timers ?? []) {
    entries.push({ name: routine.name, body: routine.body, facts: AT_DISPATCH, leaves });
  }
  return { driver, leaves, entries };
}
