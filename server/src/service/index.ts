/** The language service: every editing feature, as a function of a loaded file. It reads no file and keeps no state. */
import type { CodeAction, CodeLens, Diagnostic, Range } from 'vscode-languageserver-types';
import type { LoadResult } from '../language/load';
import type { Abilities } from './abilities';
import { toDiagnostic } from './diagnostics';
import { actionsFor } from './fixes/actions';
import { lensesOf, type Verdicts } from './lenses';
import type { Problem } from './problems';
import { sharesLine } from './ranges';

export type { Abilities, Problem, Verdicts };
export { type Outcome, problemsToShow, searchedProblems, staticProblems } from './problems';
export { readSettings, type Settings } from './settings';
export { readVirtual } from './virtual-documents';

export class LanguageService {
  constructor(private readonly abilities: Abilities) {}

  diagnostics(problems: Problem[]): Diagnostic[] {
    return problems.map(problem => toDiagnostic(problem, this.abilities));
  }

  codeActions(problems: Problem[], range: Range): CodeAction[] {
    return actionsFor(
      problems.filter(({ place }) => sharesLine(place, range)),
      this.abilities,
    );
  }

  codeLenses(load: LoadResult, verdicts: Verdicts): CodeLens[] {
    return lensesOf(load, verdicts, this.abilities);
  }
}
