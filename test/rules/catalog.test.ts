import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { RULES_DOC, rulesDoc } from '../../scripts/generate-rules-doc';
import { checkScenario } from '../../server/src/explorer/check';
import { RULES } from '../../server/src/rules/catalog';
import { isStatic } from '../../server/src/rules/page';
import { analyzeText, rulesOf } from './helpers';

function checkExample(text: string) {
  const { program, diagnostics } = analyzeText(text);
  assert.equal(program.scenarios.length, 1);
  return { diagnostics, ...checkScenario(program, program.scenarios[0]) };
}

describe('the rule catalogue', () => {
  for (const rule of Object.values(RULES)) {
    describe(rule.id, () => {
      it('is broken by its wrong example', () => {
        const { diagnostics, findings, verdict } = checkExample(rule.wrong);
        assert.deepEqual(rulesOf(findings), [rule.id, ...(rule.wrongAlsoBreaks ?? [])].sort());
        assert.equal(verdict, rule.severity === 'error' ? 'fail' : 'pass');

        const finding = findings.find(finding => finding.rule === rule.id)!;
        assert.equal(finding.severity, rule.severity);
        const ending = rule.id === 'expectation-failed' ? 'asked for no lower state.' : `. ${rule.advice}`;
        assert.ok(finding.message.endsWith(ending), finding.message);
        assert.deepEqual(
          diagnostics.map(({ rule, place }) => ({ rule, place })),
          isStatic(rule) ? [{ rule: rule.id, place: finding.place }] : [],
        );
      });

      it('is kept by its right example', () => {
        const { diagnostics, findings, verdict } = checkExample(rule.right);
        assert.deepEqual({ diagnostics, findings, verdict }, { diagnostics: [], findings: [], verdict: 'pass' });
      });
    });
  }

  it('is what docs/rules.md says', async () => {
    assert.equal(readFileSync(RULES_DOC, 'utf8'), await rulesDoc(), 'Run: npx tsx scripts/generate-rules-doc.ts');
  });
});
