/** Finds drivers by name, and flattens `extends`. */
import { BUILT_IN_DRIVERS, builtInFile, builtInSource } from '../../drivers/sources';
import { LIMITS } from '../limits';
import { isOneOf } from '../names';
import { figure, quote } from '../phrases';
import { isBuiltIn } from '../place';
import type { Driver, Routine } from '../program';
import { parseFile } from '../syntax/parse';
import type { DriverSyntax, Token } from '../syntax/tree';
import type { EventName } from '../vocabulary';
import { declareMembers, type DeclaredRoutine, type Members } from './members';
import type { DriverReuse } from './reuse';
import type { Context } from './scope';

export interface DeclaredDriver {
  syntax: DriverSyntax;
  name: Token;
  /** Its routines are still empty. */
  driver: Driver;
  members: Members;
  routines: Map<DeclaredRoutine, Routine>;
  /** The number of its bases, and the length of its text with theirs. */
  depth: number;
  characters: number;
}

interface Source {
  syntax: DriverSyntax;
  name: Token;
  declared?: DeclaredDriver;
}

export class DriverTable {
  /** A base stands before the drivers that extend it. */
  readonly declared: DeclaredDriver[] = [];
  private readonly sources = new Map<string, Source>();
  private readonly builtIns = new Map<string, Source>();
  private readonly extending: Source[] = [];
  private inheritedCharacters = 0;

  constructor(
    private readonly context: Context,
    private readonly reuse: DriverReuse,
  ) {}

  add(syntax: DriverSyntax): void {
    const { name } = syntax;
    if (!name) return;
    const first = this.sources.get(name.value)?.name.place;
    if (first)
      return this.context.reportDuplicate(name.place, `a driver named ${quote(name.text)}`, first, 'duplicate-name');
    this.sources.set(name.value, this.define({ syntax, name }));
  }

  declareAll(): void {
    for (const source of this.sources.values()) this.declare(source);
  }

  find(name: Token): Driver | undefined {
    const source = this.sourceNamed(name);
    return source && this.declare(source).driver;
  }

  /** The one place where `uses` and `extends` turn a name into a driver. */
  private sourceNamed(name: Token): Source | undefined {
    // A driver hides the built-in one of its name, but not from itself, nor from the other built-in ones.
    const own = isBuiltIn(name.place) ? undefined : this.sources.get(name.value);
    const source = !own || own.syntax.base === name ? (this.builtInNamed(name.value) ?? own) : own;
    if (source) this.context.symbols.refer(source.syntax.header.place, name.place);
    else if (!this.context.lacksImport) this.context.reportUnknown(name, 'driver', () => this.names());
    return source;
  }

  /** Parsed on first use, so that a file pays only for those that it names. */
  private builtInNamed(key: string): Source | undefined {
    if (!isOneOf(BUILT_IN_DRIVERS, key) || this.builtIns.has(key)) return this.builtIns.get(key);
    const file = builtInFile(key);
    const tree =
      this.context.earlierBuiltInTrees?.get(file) ?? parseFile(builtInSource(file)!, file, this.context.reporter);
    const syntax = tree.items[0] as DriverSyntax;
    this.context.builtInTrees.set(file, tree);
    this.context.texts.set(file, tree.text);
    this.builtIns.set(key, this.define({ syntax, name: syntax.name! }));
    return this.builtIns.get(key);
  }

  private define(source: Source): Source {
    const { syntax, name } = source;
    this.context.symbols.define({ key: syntax.header.place, kind: 'driver', name: name.text, definition: name.place });
    return source;
  }

  private *names(): Iterable<string> {
    for (const { name } of this.sources.values()) yield name.text;
    yield* BUILT_IN_DRIVERS;
  }

  private declare(source: Source): DeclaredDriver {
    if (source.declared) return source.declared;
    const { syntax } = source;
    this.extending.push(source);
    const base = syntax.base && this.findBase(syntax.base);
    this.extending.pop();
    const declared = this.reuse.declare(syntax, base, () => declareOver(this.context, source, base));
    this.declared.push(declared);
    return (source.declared = declared);
  }

  private findBase(name: Token): DeclaredDriver | undefined {
    const { reporter } = this.context;
    const source = this.sourceNamed(name);
    if (!source) return undefined;
    if (this.extending.includes(source)) {
      const cycle = [...this.extending.slice(this.extending.indexOf(source)), source].map(each => each.name.text);
      reporter.report('extends-cycle', name.place, `A driver cannot extend itself: ${cycle.join(' → ')}.`);
      return undefined;
    }
    const base = this.extending.length > LIMITS.extendsDepth ? undefined : this.declare(source);
    if (!base || base.depth >= LIMITS.extendsDepth) {
      reporter.report('limit-exceeded', name.place, `'extends' goes more than ${LIMITS.extendsDepth} deep here.`);
      return undefined;
    }
    this.inheritedCharacters += base.characters;
    if (this.inheritedCharacters <= LIMITS.inheritedCharacters) return base;
    const message = `Together, the drivers inherit more than ${figure(LIMITS.inheritedCharacters)} characters of code.`;
    reporter.report('limit-exceeded', name.place, message);
    return undefined;
  }
}

function declareOver(context: Context, { syntax, name }: Source, base: DeclaredDriver | undefined): DeclaredDriver {
  const members = declareMembers(context, syntax, base?.members);
  const routines = new Map<DeclaredRoutine, Routine>();
  const driver = outline(syntax, name, members, routines);
  driver.base = base?.driver;
  if (syntax.base && (!base || context.incomplete.has(base.driver))) context.incomplete.add(driver);
  const text = context.texts.get(syntax.place.file)!;
  const characters = (base?.characters ?? 0) + text.endOf(syntax.place) - text.startOf(syntax.place);
  return { syntax, name, driver, members, routines, depth: base ? base.depth + 1 : 0, characters };
}

export function emptyRoutine({ syntax, name }: DeclaredRoutine): Routine {
  const { kind, header } = syntax;
  const title = kind === 'routine' ? name.text : `${kind} ${kind === 'on' ? name.value : name.text}`;
  return { name: title, place: header.place, body: { statements: [], end: header.place } };
}

function outline(syntax: DriverSyntax, name: Token, members: Members, routines: Map<DeclaredRoutine, Routine>): Driver {
  const routineFor = (declared: DeclaredRoutine): Routine => {
    const routine = emptyRoutine(declared);
    routines.set(declared, routine);
    return routine;
  };
  const handlers: Driver['handlers'] = {};
  for (const [event, declared] of members.on) handlers[event as EventName] = routineFor(declared);
  return {
    name: name.text,
    place: syntax.header.place,
    variables: [...members.var.values()],
    timers: [...members.timer.values()].map(timer => ({ name: timer.name.text, routine: routineFor(timer) })),
    handlers,
    routines: [...members.routine.values()].map(routineFor),
    idleTimeout: members.idleTimeout,
    allowed: members.allowed,
  };
}
