/** Fills in a driver's routines. Inherited ones are checked anew, so that their calls reach this driver's overrides. */
import type { Routine } from '../program';
import type { EventName } from '../vocabulary';
import { emptyRoutine, type DeclaredDriver } from './drivers';
import { noteWhetherRequestsSend } from './kmdf-requests';
import type { DeclaredRoutine } from './members';
import type { Context, Scope } from './scope';
import { checkBlock } from './statements';

export function checkRoutines(context: Context, { syntax: author, name, driver, routines }: DeclaredDriver): void {
  // The loop also meets the replaced routines that `call base` adds to the map along the way.
  for (const [declared, routine] of routines) {
    const { syntax, replaced } = declared;
    const isInherited = declared.author !== author;
    const scope: Scope = {
      context,
      owner: { driver },
      runBy: runnerOf(declared),
      isInherited,
      replaced: () => replaced && routineFor(routines, replaced),
    };
    context.reporter.heir = isInherited ? { name: name.text, place: name.place } : undefined;
    routine.body = checkBlock(scope, syntax.body, syntax.header);
  }
  context.reporter.heir = undefined;
  for (const routine of routines.values()) context.calls.check(routine);
  for (const [{ syntax, name }, routine] of routines) {
    if (syntax.kind === 'on') context.eventValues.check(routine, name.value as EventName);
    else if (syntax.kind === 'timer') context.eventValues.check(routine);
  }
  noteWhetherRequestsSend(context, driver);
}

/** Counts the driver's code towards the limit on the whole program's. */
export function addToProgram({ calls }: Context, { name, driver }: DeclaredDriver): void {
  for (const handler of Object.values(driver.handlers)) calls.addToProgram(handler, name.place);
  for (const { routine } of driver.timers) calls.addToProgram(routine, name.place);
}

function runnerOf({ syntax, name }: DeclaredRoutine): Scope['runBy'] {
  if (syntax.kind === 'routine') return 'callers';
  return syntax.kind === 'on' ? (name.value as EventName) : undefined;
}

function routineFor(routines: DeclaredDriver['routines'], declared: DeclaredRoutine): Routine {
  const routine = routines.get(declared) ?? emptyRoutine(declared);
  routines.set(declared, routine);
  return routine;
}
