/** A misspelt override of a built-in driver's routine would never run, and so every scenario would pass. */
import { KMDF_CALLBACKS } from '../../drivers/kmdf-callbacks';
import { foldCase } from '../names';
import { quote } from '../phrases';
import { isBuiltIn } from '../place';
import { closestName } from '../suggest';
import type { NamedSymbol } from '../symbols';
import type { Token } from '../syntax/tree';
import type { DeclaredDriver } from './drivers';
import type { Context } from './scope';

/** Runs last, when every call is known. */
export function checkOverrides({ symbols, reporter }: Context, drivers: DeclaredDriver[]): void {
  const heirs = drivers.filter(({ syntax }) => syntax.base && !isBuiltIn(syntax.place));
  if (heirs.length === 0) return;
  const called = new Set<NamedSymbol>();
  for (const { symbol, role } of symbols.occurrences) if (role === 'reference') called.add(symbol);
  for (const { syntax: author, members } of heirs) {
    const routines = [...members.routine.values()];
    const offered = routines.flatMap(({ name }) =>
      isBuiltIn(name.place) && !/^wd[fm]_/.test(name.value) ? [name.value] : [],
    );
    for (const { name, syntax, replaced, ...routine } of offered.length > 0 ? routines : []) {
      if (routine.author !== author || replaced || called.has(symbols.symbolFor(syntax.header.place)!)) continue;
      const suggestion = meantBy(name, offered);
      const message = `${quote(name.text)} never runs: nothing calls it, and it overrides nothing.`;
      if (suggestion) reporter.report('misspelt-override', name.place, message, { suggestion });
    }
  }
}

function meantBy({ value }: Token, offered: string[]): string | undefined {
  return offered.find(name => foldCase(KMDF_CALLBACKS.get(name) ?? '') === value) ?? closestName(value, offered);
}
