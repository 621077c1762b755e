/** Refuses recursion, and code that grows too large once its calls are expanded. */
import { LIMITS } from '../limits';
import { figure, quote } from '../phrases';
import type { Place } from '../place';
import type { Block, Routine, Statement } from '../program';
import type { Reporter } from '../reporter';

export type Call = Statement & { kind: 'call' };

interface Expansion {
  statements: number;
  characters: number;
  locks: number;
  nesting: number;
  callDepth: number;
}

/** Visits the statements of a block and of the blocks inside it, without following calls. */
export function forEachStatement(block: Block, visit: (statement: Statement, depth: number) => void, depth = 1): void {
  for (const statement of block.statements) {
    visit(statement, depth);
    if (statement.kind === 'if') {
      forEachStatement(statement.then, visit, depth + 1);
      if (statement.otherwise) forEachStatement(statement.otherwise, visit, depth + 1);
    } else if ('body' in statement) forEachStatement(statement.body, visit, depth + 1);
  }
}

/** A driver that an edit left alone keeps its blocks, and so these. */
const expansions = new WeakMap<Block, Expansion>();

/** A refused call is cut, so that even a program with errors is safe to walk. */
export class CallGraph {
  private readonly callers: Routine[] = [];
  private readonly compiled = { statements: 0, characters: 0, isRefused: false };

  constructor(private readonly reporter: Reporter) {}

  /** Checks a handler, a timer or an `as` block, each of which is compiled with its own copy of all that it calls. */
  addToProgram(entry: Routine, blame: Place): void {
    const { compiled } = this;
    const { statements, characters } = this.check(entry);
    compiled.statements += statements + 1;
    compiled.characters += characters;
    const excess =
      compiled.statements > LIMITS.programStatements
        ? `${figure(LIMITS.programStatements)} statements`
        : compiled.characters > LIMITS.programCharacters && `${figure(LIMITS.programCharacters)} characters`;
    if (!excess || compiled.isRefused) return;
    compiled.isRefused = true;
    this.tooLarge(
      blame,
      `Together, the drivers and 'as' blocks have more than ${excess} once their calls are expanded.`,
    );
  }

  check(routine: Routine): Expansion {
    let expansion = expansions.get(routine.body);
    if (!expansion) {
      this.callers.push(routine);
      expansion = this.expand(routine);
      this.callers.pop();
      expansions.set(routine.body, expansion);
    }
    return expansion;
  }

  private expand({ name, place, body }: Routine): Expansion {
    const own: Expansion = { statements: 0, characters: 0, locks: 0, nesting: 0, callDepth: 0 };
    const calls: [Call, number, number][] = [];
    // By depth, how many locks are held in the block that was entered last.
    const held = [0];
    forEachStatement(body, (statement, depth) => {
      held[depth] = held[depth - 1] + Number(statement.kind === 'lock');
      own.statements++;
      own.characters += statement.text.length;
      own.locks = Math.max(own.locks, held[depth]);
      own.nesting = Math.max(own.nesting, depth);
      if (statement.kind === 'call') calls.push([statement, depth, held[depth]]);
    });
    const total = { ...own };
    for (const [call, depth, locks] of calls) {
      const callee = this.follow(call, depth);
      if (!callee) continue;
      total.statements += callee.statements;
      total.characters += callee.characters;
      total.locks = Math.max(total.locks, locks + callee.locks);
      total.nesting = Math.max(total.nesting, depth + callee.nesting);
      total.callDepth = Math.max(total.callDepth, callee.callDepth + 1);
    }
    const excess =
      total.statements > LIMITS.expandedStatements
        ? `${figure(LIMITS.expandedStatements)} statements`
        : total.locks > LIMITS.nestedLocks && `${LIMITS.nestedLocks} locks inside each other`;
    if (!excess) return total;
    this.tooLarge(place, `${quote(name)} has more than ${excess} once its calls are expanded.`);
    for (const [call] of calls) call.routine = undefined;
    return { ...own, statements: 1, characters: 0, locks: 0 };
  }

  private follow(call: Call, depth: number): Expansion | undefined {
    const { routine, place } = call;
    if (!routine) return undefined;
    call.routine = undefined;
    if (this.callers.includes(routine)) {
      const cycle = [...this.callers.slice(this.callers.indexOf(routine)), routine].map(({ name }) => name);
      const message = `A routine may not call itself: ${cycle.join(' → ')}. Use 'while' or a timer to repeat.`;
      this.reporter.report('recursion', place, message);
      return undefined;
    }
    const callee = this.callers.length > LIMITS.callDepth ? undefined : this.check(routine);
    if (!callee || callee.callDepth >= LIMITS.callDepth) {
      return this.tooLarge(place, `Calls go more than ${LIMITS.callDepth} deep here.`);
    }
    if (depth + callee.nesting > LIMITS.expandedNesting) {
      return this.tooLarge(place, `Blocks and calls are nested more than ${figure(LIMITS.expandedNesting)} deep here.`);
    }
    call.routine = routine;
    return callee;
  }

  private tooLarge(place: Place, message: string): undefined {
    this.reporter.report('limit-exceeded', place, message);
    return undefined;
  }
}
