import * as vscode from 'vscode';
import type { ScenarioResult } from '../../../server/src/explorer/results';
import { rangeOf } from '../places';

interface Statement {
  range: vscode.Range;
  /** The scenarios in which some ordering runs it. */
  reachedBy: Set<vscode.TestItem>;
}

/** Sums up, over the scenarios of one run, which statements of the drivers were reached. */
export class CoverageTally {
  /** By URI, then by position. */
  private readonly files = new Map<string, Map<string, Statement>>();

  add(scenario: vscode.TestItem, { coverage = [] }: ScenarioResult): void {
    for (const { place, reached } of coverage) {
      const statements = this.files.get(place.file) ?? new Map<string, Statement>();
      const key = `${place.line}:${place.column}`;
      const statement = statements.get(key) ?? { range: rangeOf(place), reachedBy: new Set() };
      if (reached) statement.reachedBy.add(scenario);
      this.files.set(place.file, statements.set(key, statement));
    }
  }

  list(): DriverCoverage[] {
    return [...this.files].map(([uri, byKey]) => new DriverCoverage(vscode.Uri.parse(uri), [...byKey.values()]));
  }
}

export class DriverCoverage extends vscode.FileCoverage {
  constructor(
    uri: vscode.Uri,
    private readonly statements: Statement[],
  ) {
    const covered = statements.filter(({ reachedBy }) => reachedBy.size > 0).length;
    const scenarios = new Set(statements.flatMap(({ reachedBy }) => [...reachedBy]));
    super(uri, new vscode.TestCoverageCount(covered, statements.length), undefined, undefined, [...scenarios]);
  }

  /** Of the whole run, or of one of its scenarios. */
  details(scenario?: vscode.TestItem): vscode.StatementCoverage[] {
    return this.statements.map(
      ({ range, reachedBy }) =>
        new vscode.StatementCoverage(scenario ? reachedBy.has(scenario) : reachedBy.size > 0, range),
    );
  }
}
