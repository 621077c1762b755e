import { CancellationTokenSource, type PublishDiagnosticsParams } from 'vscode-languageserver';
import { isRunnable } from '../engine';
import type { CheckOptions } from '../explorer/results';
import { toDiagnostics } from './diagnostics';
import { type Problem, searchedProblems, staticProblems, unfinishedSearch } from './problems';
import type { Searcher } from './search/searcher';
import type { Analysis } from './sources';
import type { Workspace } from './workspace';

/** For each scenario, while the user types. "Check All Orderings" has the engine's larger limits. */
const TYPING_BUDGET: CheckOptions = { maxSeconds: 10 };

/** What is known about the present text of one open document. Some problems may lie in the files that it imports. */
interface Check {
  problems: Problem[];
  search: CancellationTokenSource;
}

/** Keeps the editor's diagnostics true to the text: static ones at once, and searched ones as each scenario ends. */
export class LiveChecker {
  private readonly checks = new Map<string, Check>();

  constructor(
    private readonly workspace: Workspace,
    private readonly searcher: Searcher,
    private readonly send: (params: PublishDiagnosticsParams) => void,
  ) {}

  /** Replaces all that is known about these open documents. */
  check(uris: string[]): void {
    const outdated = uris.flatMap(uri => this.discard(uri));
    const found = uris.flatMap(uri => this.begin(uri));
    this.publish(uris, [...outdated, ...found]);
  }

  forget(uri: string): void {
    this.publish([uri], this.discard(uri));
  }

  private discard(uri: string): Problem[] {
    const check = this.checks.get(uri);
    check?.search.cancel();
    this.checks.delete(uri);
    return check?.problems ?? [];
  }

  private begin(uri: string): Problem[] {
    const analysis = this.workspace.analysis(uri);
    const check = { problems: staticProblems(analysis), search: new CancellationTokenSource() };
    this.checks.set(uri, check);
    if (isRunnable(analysis) && analysis.program.scenarios.length > 0) void this.search(analysis, check);
    return check.problems;
  }

  private async search({ program, sources }: Analysis, check: Check): Promise<void> {
    const add = (problems: Problem[]): void => {
      check.problems = check.problems.concat(problems);
      this.publish([], problems);
    };
    const job = { kind: 'check', sources, scenarios: [...program.scenarios.keys()], options: TYPING_BUDGET } as const;
    let finished = 0;
    try {
      await this.searcher.perform(job, check.search.token, result => {
        finished++;
        add(searchedProblems(result));
      });
    } catch (error) {
      add(program.scenarios.slice(finished).map(({ place }) => unfinishedSearch(place, (error as Error).message)));
    }
  }

  /** Publishes these files, and those in which the changed problems lie. */
  private publish(uris: string[], changed: Problem[]): void {
    for (const uri of new Set([...uris, ...changed.map(({ place }) => place.file)])) {
      const problems = [...this.checks.values()].flatMap(check => check.problems.filter(p => p.place.file === uri));
      const document = this.workspace.document(uri);
      this.send({ uri: document?.uri ?? uri, version: document?.version, diagnostics: toDiagnostics(problems) });
    }
  }
}
