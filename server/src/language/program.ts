/** A checked program: imports merged, `extends` flattened, every name resolved and every type right. */
import type { Place } from './place';
import type { RuleId } from './rule-ids';
import type { EventName, IrpKind, NodeKind, WindowsVersion } from './vocabulary';

export interface Program {
  file: string;
  windows: WindowsVersion;
  drivers: Driver[];
  /** Implied nodes too, depth first: a parent stands before its children. */
  nodes: TreeNode[];
  /** The file's own; an import brings none. */
  scenarios: Scenario[];
  /** The `STATUS_` names that the model never gives. Their values follow those of `STATUSES`, in this order. */
  unknownStatuses: string[];
}

export interface TreeNode {
  /** Its position in `Program.nodes`. */
  index: number;
  name: string;
  kind: NodeKind;
  /** Absent on an implied node. */
  place?: Place;
  parent?: TreeNode;
  children: TreeNode[];
  driver?: Driver;
  /** The D state's number; absent where the leaf cannot wake. */
  deviceWake?: number;
  /** The S state's number. */
  systemWake: number;
  filters: string[];
  acpiFilter: boolean;
  superspeed: boolean;
  selectiveSuspendOff: boolean;
  /** Microamperes, by D state's number, where the file gives them. */
  currents: (number | undefined)[];
}

export interface Driver {
  name: string;
  place: Place;
  /** The one that it extends, whose members are copied into it. */
  base?: Driver;
  variables: Variable[];
  timers: Timer[];
  /** Calls inside these are resolved for this driver, so an inherited routine calls this driver's overrides. */
  handlers: Partial<Record<EventName, Routine>>;
  routines: Routine[];
  /** Microseconds, above zero. */
  idleTimeout?: number;
  allowed: ReadonlySet<RuleId>;
}

export type ValueType = 'boolean' | 'integer' | 'device-state' | 'system-state' | 'status';

export interface Variable {
  name: string;
  type: ValueType;
  /** Encoded as a constant's `value` is. */
  initial: number;
  place: Place;
}

export interface Timer {
  name: string;
  routine: Routine;
}

export interface Block {
  statements: Statement[];
  /** The closing brace. */
  end: Place;
}

export interface Routine {
  /** As the user knows it: `on idle_callback`, `power_up`, `timer poll`. */
  name: string;
  /** The header. */
  place: Place;
  body: Block;
}

/** `place` and `text` cover a simple statement, or the header of one that has a block. */
interface Written {
  place: Place;
  text: string;
}

/** `variable` and `timer` index the driver's lists. A lock's `name` is case-folded. */
export type Statement = Written &
  (
    | { kind: 'send-idle' }
    | { kind: 'send-wait-wake'; systemState?: Expression }
    | { kind: 'send-set-power'; deviceState: Expression; andWait: boolean }
    | { kind: 'send-io'; andWait: boolean }
    | { kind: 'cancel'; irp: Exclude<IrpKind, 'set_power'>; raw: boolean }
    | { kind: 'cancel-on-node'; node: TreeNode; irp: IrpKind }
    | { kind: 'cancel-timer'; timer: number }
    | { kind: 'wait-irp'; irp: IrpKind }
    | { kind: 'wait-timer'; timer: number }
    | { kind: 'wait-work' }
    | { kind: 'wait-until'; condition: Expression }
    | { kind: 'start-timer'; timer: number; microseconds: number }
    | { kind: 'lock'; name: string; body: Block }
    | { kind: 'atomic'; body: Block }
    | { kind: 'work'; body: Block }
    | { kind: 'assign'; variable: number; value: Expression }
    | { kind: 'if'; condition: Expression; then: Block; otherwise?: Block }
    | { kind: 'while'; condition: Expression; body: Block }
    | { kind: 'return' }
    /** No `routine`: a `call base` that replaced nothing. */
    | { kind: 'call'; routine?: Routine }
    | { kind: 'assert'; condition: Expression; message?: string }
  );

export type BinaryOperator = '||' | '&&' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '+' | '-';
export type NodeProperty = 'state' | 'suspended' | 'device_wake' | 'system_wake' | 'can_wake' | 'wake_count';

/** Without a `node`, a value is that of the leaf whose routine is running. */
export type Expression = Written & { type: ValueType } &
  /** Booleans are 0 and 1, states their number, statuses an index into `STATUSES` (past its end if unknown). */
  (
    | { kind: 'constant'; value: number }
    | { kind: 'variable'; variable: number; node?: TreeNode }
    | { kind: 'status' }
    | { kind: 'target' }
    | { kind: 'system' }
    | { kind: 'property'; property: NodeProperty; node?: TreeNode }
    | { kind: 'pending-irp'; irp: IrpKind; node?: TreeNode }
    | { kind: 'pending-timer'; timer: number; node?: TreeNode }
    | { kind: 'last'; irp: IrpKind; node?: TreeNode }
    | { kind: 'not'; operand: Expression }
    | { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
  );

export interface Scenario {
  title: string;
  /** The header, from `scenario` to the end of the title or the `violates` list. */
  place: Place;
  violates: RuleId[];
  steps: Step[];
  /** The closing brace. */
  end: Place;
}

export type Step = Written &
  (
    | { kind: 'idle' | 'activity' | 'signal' | 'data'; node: TreeNode }
    | { kind: 'stop' | 'start' | 'remove' | 'unplug'; node: TreeNode }
    | { kind: 'sleep'; systemState: number }
    | { kind: 'resume' }
    | { kind: 'elapse'; microseconds: number }
    | { kind: 'fault'; node: TreeNode; fault: 'allocation' | 'arming' }
    | { kind: 'as'; node: TreeNode; body: Block }
    | { kind: 'expect'; condition: Expression }
    | { kind: 'race' | 'steps' | 'choose'; steps: Step[] }
    | { kind: 'any' | 'repeat'; count: number; steps: Step[] }
  );

export function isLeaf(node: TreeNode): boolean {
  return node.kind === 'device' || node.kind === 'function';
}
