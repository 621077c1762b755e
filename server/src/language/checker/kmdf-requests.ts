/**
 * The built-in `kmdf` driver tells a request's transfers from the others by counting. Where `io_request` can send
 * none, it is told so, or it would take one that a timer or a work item sends meanwhile for a request's.
 */
import { isBuiltIn } from '../place';
import type { Block, Driver, Statement } from '../program';
import type { Context } from './scope';

export function noteWhetherRequestsSend(context: Context, driver: Driver): void {
  const { variables, routines } = context.membersOf(driver);
  const flag = variables.get('wdf_requests_send');
  if (flag === undefined || !isBuiltIn(driver.variables[flag].place)) return;
  const initial = Number(sends(driver.routines[routines.get('io_request')!].body, new Set()));
  driver.variables[flag] = { ...driver.variables[flag], initial };
}

function sends(block: Block | undefined, seen: Set<Block>): boolean {
  if (!block || seen.has(block)) return false;
  seen.add(block);
  return block.statements.some(statement =>
    statement.kind === 'send-io' ? !isBuiltIn(statement.place) : blocksRunBy(statement).some(each => sends(each, seen)),
  );
}

function blocksRunBy(statement: Statement): (Block | undefined)[] {
  if (statement.kind === 'if') return [statement.then, statement.otherwise];
  if (statement.kind === 'call') return [statement.routine?.body];
  return 'body' in statement && statement.kind !== 'work' ? [statement.body] : [];
}
