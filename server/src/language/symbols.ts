/** Where each name is defined and used, across imports. */
import { contains, type Place } from './place';

export type SymbolKind = 'driver' | 'node' | 'variable' | 'routine' | 'timer' | 'handler' | 'lock';

export interface NamedSymbol {
  /** Any object that later references have at hand: a node, or the place of a driver or member. */
  key: object;
  kind: SymbolKind;
  name: string;
  /** The name itself. A lock's is its first use; an implied node has none. */
  definition?: Place;
  /** The base driver's member that this one replaces. */
  overrides?: NamedSymbol;
}

export interface Occurrence {
  symbol: NamedSymbol;
  place: Place;
  /** A `base-call` is the word `base`: it leads to the symbol, but a rename must leave it alone. */
  role: 'definition' | 'reference' | 'base-call';
}

export class SymbolIndex {
  readonly occurrences: Occurrence[] = [];
  private readonly byKey = new Map<object, NamedSymbol>();

  define(symbol: NamedSymbol): void {
    if (symbol.definition) this.add({ symbol, place: symbol.definition, role: 'definition' });
    else this.byKey.set(symbol.key, symbol);
  }

  add(occurrence: Occurrence): void {
    if (occurrence.role === 'definition') this.byKey.set(occurrence.symbol.key, occurrence.symbol);
    this.occurrences.push(occurrence);
  }

  symbolFor(key: object): NamedSymbol | undefined {
    return this.byKey.get(key);
  }

  refer(key: object, place: Place, role: Occurrence['role'] = 'reference'): void {
    const symbol = this.byKey.get(key);
    if (symbol) this.occurrences.push({ symbol, place, role });
  }

  /** The name that a cursor is in or touches. */
  at(file: string, line: number, column: number): Occurrence | undefined {
    return this.occurrences.find(({ place }) => place.file === file && contains(place, line, column));
  }

  /** Those of the symbol and of all that are joined to it by overriding, which must share its name. */
  occurrencesOf(symbol: NamedSymbol): Occurrence[] {
    const first = original(symbol);
    return this.occurrences.filter(occurrence => original(occurrence.symbol) === first);
  }
}

function original(symbol: NamedSymbol): NamedSymbol {
  return symbol.overrides ? original(symbol.overrides) : symbol;
}
