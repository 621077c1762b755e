import assert from 'node:assert/strict';
import { analyze, type AnalyzeOptions, preventsRunning } from '../../server/src/engine';
import { MAIN, mark, unmark } from '../language/marked-source';

/** An import names a key of `files`. */
export function analyzeText(text: string, options: AnalyzeOptions = {}, files: Record<string, string> = {}) {
  const host = { read: (file: string) => files[file] ?? text, resolve: (_from: string, path: string) => path };
  return analyze(MAIN, host, options);
}

/** Asserts that exactly what stands between « and » is reported. One rule stands for all the marks. */
export function reports(marked: string, rules: string | string[] = [], options?: AnalyzeOptions) {
  const text = unmark(marked);
  const { diagnostics } = analyzeText(text, options);
  assert.deepEqual(diagnostics.filter(preventsRunning), []);
  const places = new Map(diagnostics.map(({ place }) => [JSON.stringify(place), place]));
  assert.equal(mark(text, [...places.values()]), marked);
  assert.deepEqual(
    diagnostics.map(({ rule }) => rule),
    typeof rules === 'string' ? [...places].map(() => rules) : rules,
  );
  return diagnostics;
}

export function rulesOf(findings: { rule: string }[]) {
  return [...new Set(findings.map(({ rule }) => rule))].sort();
}
