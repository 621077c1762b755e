import type { Block, Expression, Routine, Statement } from '../../language/program';
import { AT_DISPATCH, type Facts, IN_CALLBACK, NO_FACTS, POWER_SENT, seesFailedAllocation } from './facts';

/** The calls that lead to a statement, innermost first. */
export interface CallChain {
  call: Statement;
  caller?: CallChain;
}

/** One activation of a routine or work item. */
export interface Frame {
  calls?: CallChain;
  /** Whether the current statement may be passed over, by a branch or by an earlier `return`. */
  conditional: boolean;
  /** Whether it may be passed over depending on how a `send set_power` fared, so that a send there may be a retry. */
  mayRetry: boolean;
  /** What holds at each `return` so far. */
  returns: Facts[];
}

/** Sees each statement that can be reached, and answers with the facts to go on with. */
export type Visitor = (statement: Statement, facts: Facts, frame: Frame) => Facts;

/** `undefined` stands for a point that no path reaches. */
type Reached = Facts | undefined;

function join(left: Reached, right: Reached): Reached {
  return left === undefined || right === undefined ? (left ?? right) : left & right;
}

function canBe(truth: boolean, condition: Expression): boolean {
  return condition.kind !== 'constant' || (condition.value !== 0) === truth;
}

/** Carries facts through a driver's code. A routine is walked once for each set of facts, so time is linear. */
export class Flow {
  private readonly exits = new Map<Routine, Map<Facts, Reached>>();

  constructor(private readonly visit: Visitor) {}

  hasEntered(routine: Routine): boolean {
    return this.exits.has(routine);
  }

  /** Answers with what holds once the body has returned. */
  enter(body: Block, facts: Facts, calls?: CallChain): Reached {
    const frame: Frame = { calls, conditional: false, mayRetry: false, returns: [] };
    const atEnd = this.block(body, facts, frame);
    return frame.returns.reduce(join, atEnd);
  }

  private block(block: Block, facts: Facts, frame: Frame): Reached {
    let current: Reached = facts;
    for (const statement of block.statements) {
      const assumed = this.visit(statement, frame.mayRetry ? current & ~POWER_SENT : current, frame);
      const after = this.statement(statement, assumed, frame);
      if (after === undefined) return undefined;
      // The IRQL and the routine are as they were before the statement, and a send is never undone.
      current |= after & POWER_SENT;
    }
    return current;
  }

  private statement(statement: Statement, facts: Facts, frame: Frame): Reached {
    switch (statement.kind) {
      case 'send-set-power':
        return facts & IN_CALLBACK ? facts | POWER_SENT : facts;
      case 'return':
        frame.returns.push(facts);
        return undefined;
      case 'call':
        return statement.routine
          ? this.call(statement.routine, facts, { call: statement, caller: frame.calls })
          : facts;
      case 'lock':
        return this.block(statement.body, facts, frame);
      case 'atomic':
        return this.block(statement.body, facts | AT_DISPATCH, frame);
      case 'work':
        this.enter(statement.body, NO_FACTS);
        return facts;
      case 'if':
        return join(
          this.branch(statement.condition, true, statement.then, facts, frame),
          this.branch(statement.condition, false, statement.otherwise, facts, frame),
        );
      case 'while':
        this.branch(statement.condition, true, statement.body, facts, frame);
        return canBe(false, statement.condition) ? facts : undefined;
      default:
        return facts;
    }
  }

  private branch(condition: Expression, truth: boolean, body: Block | undefined, facts: Facts, frame: Frame): Reached {
    if (!canBe(truth, condition)) return undefined;
    if (!body) return facts;
    const { conditional, mayRetry } = frame;
    const returnsBefore = frame.returns.length;
    frame.conditional = true;
    frame.mayRetry ||= (facts & POWER_SENT) !== 0 && seesFailedAllocation(condition);
    const after = this.block(body, facts, frame);
    // After a branch that can return, the rest of the routine depends on its condition too.
    if (frame.returns.length === returnsBefore) Object.assign(frame, { conditional, mayRetry });
    return after;
  }

  private call(routine: Routine, facts: Facts, calls: CallChain): Reached {
    const exits = this.exits.get(routine) ?? new Map<Facts, Reached>();
    this.exits.set(routine, exits);
    if (!exits.has(facts)) exits.set(facts, this.enter(routine.body, facts, calls));
    return exits.get(facts);
  }
}
