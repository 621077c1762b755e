import type { Block, Driver, Program, Step, TreeNode } from '../../language/program';
import { EVENTS } from '../../language/vocabulary';
import { AT_DISPATCH, type Facts, factsOnEntry, NO_FACTS } from './facts';

/** Code that Windows or a scenario starts, as opposed to code that is called. */
export interface Entry {
  /** `on idle_complete`, `timer poll`, `as kbd`. */
  name: string;
  body: Block;
  facts: Facts;
  /** That of an `as` block; other code runs on any leaf of the driver. */
  leaf?: TreeNode;
}

/** A driver's entries with the `as` blocks of its leaves, or the `as` blocks of all leaves that have no driver. */
export interface Unit {
  driver?: Driver;
  leaves: TreeNode[];
  entries: Entry[];
}

export function unitsOf(program: Program): Unit[] {
  const units = new Map<Driver | undefined, Unit>();
  const unitOf = (driver: Driver | undefined): Unit => {
    const unit = units.get(driver) ?? driverUnit(driver);
    units.set(driver, unit);
    return unit;
  };
  program.drivers.forEach(unitOf);
  for (const node of program.nodes) if (node.driver) unitOf(node.driver).leaves.push(node);

  const addScripts = (step: Step): void => {
    if ('steps' in step) step.steps.forEach(addScripts);
    if (step.kind !== 'as') return;
    const { node, body } = step;
    unitOf(node.driver).entries.push({ name: `as ${node.name}`, body, facts: NO_FACTS, leaf: node });
  };
  for (const scenario of program.scenarios) scenario.steps.forEach(addScripts);
  return [...units.values()];
}

function driverUnit(driver: Driver | undefined): Unit {
  const entries: Entry[] = [];
  for (const event of EVENTS) {
    const handler = driver?.handlers[event];
    if (handler) entries.push({ name: handler.name, body: handler.body, facts: factsOnEntry(event) });
  }
  for (const { routine } of driver?.timers ?? []) {
    entries.push({ name: routine.name, body: routine.body, facts: AT_DISPATCH });
  }
  return { driver, leaves: [], entries };
}
