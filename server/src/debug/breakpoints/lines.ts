/** The places where a scenario can stop, and which of them a line breakpoint means. */
import type { Standpoint } from '../../language/fragments';
import { compareStarts, type Place } from '../../language/place';
import { isLeaf } from '../../language/program';
import type { Block, Program, Routine, Scenario, Statement, Step } from '../../language/program';
import { EVENTS } from '../../language/vocabulary';
import { isLine } from '../runtime/step-goals';
import type { Trigger } from './trigger';

interface Location {
  place: Place;
  /** The first line of the routine or scenario around it. */
  from: number;
  standpoints: Standpoint[];
  /** Of the steps here. An `elapse` is told again, in other words, each time that it goes on. */
  texts: Set<string>;
}

export class Lines {
  private readonly locations = new Map<string, Location>();

  constructor(
    private readonly program: Program,
    private readonly scenario: Scenario,
  ) {
    for (const leaf of program.nodes) {
      for (const event of EVENTS) this.addRoutine(leaf.driver?.handlers[event], { leaf, event });
      for (const { routine } of leaf.driver?.timers ?? []) this.addRoutine(routine, { leaf });
    }
    this.addSteps(scenario.steps);
  }

  /** In order. */
  placesIn(file: string): Place[] {
    return this.locationsIn(file).map(({ place }) => place);
  }

  /** The first statement or step at or after a position, in the same routine or scenario. Throws if there is none. */
  triggerAt(file: string, line: number, column = 1): Trigger {
    const found = this.locationsIn(file).find(
      ({ place, from }) =>
        from <= line && (place.endLine > line || (place.endLine === line && place.endColumn > column)),
    );
    if (!found) throw new Error(this.whyNothingAt(file, line));
    const { place, standpoints, texts } = found;
    return {
      reason: 'breakpoint',
      place,
      standpoints,
      matches: event =>
        event.place.line === place.line &&
        event.place.column === place.column &&
        event.place.file === place.file &&
        isLine(event) &&
        (event.kind !== 'step' || texts.has(event.text)),
    };
  }

  private whyNothingAt(file: string, line: number): string {
    const other = this.program.scenarios.find(
      ({ place, end }) => place.file === file && place.line <= line && line <= end.line,
    );
    if (other && other !== this.scenario) return `This line is in another scenario than "${this.scenario.title}".`;
    return 'Nothing on this line runs: it is neither a step nor a statement that a device of this scenario can reach.';
  }

  private locationsIn(file: string): Location[] {
    const found = [...this.locations.values()].filter(({ place }) => place.file === file);
    return found.sort((a, b) => compareStarts(a.place, b.place));
  }

  private add(place: Place, from: number, standpoint: Standpoint, text?: string): void {
    const key = `${place.line} ${place.column} ${place.file}`;
    const location = this.locations.get(key) ?? { place, from, standpoints: [], texts: new Set() };
    if (text !== undefined) location.texts.add(text);
    location.standpoints.push(standpoint);
    this.locations.set(key, location);
  }

  private addSteps(steps: Step[]): void {
    for (const step of steps) {
      if (!('steps' in step) || step.kind === 'race') {
        const leaf = 'node' in step && isLeaf(step.node) ? step.node : undefined;
        this.add(step.place, this.scenario.place.line, { leaf }, step.text);
      }
      if ('steps' in step) this.addSteps(step.steps);
      if (step.kind === 'as') this.addRoutine(step, { leaf: step.node });
    }
  }

  private addRoutine(routine: Omit<Routine, 'name'> | undefined, standpoint: Standpoint): void {
    if (!routine?.body.statements.length) return;
    const called = new Set([routine]);
    for (const { place, body } of called) this.addBlock(body, place.line, standpoint, called);
    this.add(routine.body.end, routine.place.line, standpoint);
  }

  private addBlock(block: Block, from: number, standpoint: Standpoint, called: Set<Omit<Routine, 'name'>>): void {
    for (const statement of block.statements) {
      this.add(statement.place, from, standpoint);
      if (statement.kind === 'call' && statement.routine) called.add(statement.routine);
      if (statement.kind === 'work') this.add(statement.body.end, from, standpoint);
      for (const inner of blocksOf(statement)) this.addBlock(inner, from, standpoint, called);
    }
  }
}

function blocksOf(statement: Statement): Block[] {
  if (statement.kind === 'if') return statement.otherwise ? [statement.then, statement.otherwise] : [statement.then];
  return 'body' in statement ? [statement.body] : [];
}
