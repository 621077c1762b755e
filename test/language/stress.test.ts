import assert from 'node:assert/strict';
import type { Step } from '../../server/src/language/program';
import { clean, underlines } from './marked-source';

const TREE = 'composite c { function a; function b }\n';
const firstStep = (step: string) =>
  clean(`${TREE}scenario "x" { ${step} }`).scenarios[0].steps[0] as Step & { kind: 'any' };

describe('language: stress', () => {
  it('is the any that it stands for, at its own place', () => {
    const stress = firstStep('stress A');
    const steps = 'idle a; activity a; signal a; data a; sleep S3; sleep S4; resume; stop a; start a; unplug a';
    const any = firstStep(`any 3 of { ${steps} }`);
    const { place } = stress;
    assert.deepEqual(
      { ...stress, steps: stress.steps.map(summary) },
      { ...any, place, text: 'stress A', steps: any.steps.map(step => summary({ ...step, place })) },
    );
  });

  it("takes a parent's leaves one by one, and its PnP together", () => {
    const texts = firstStep('stress c').steps.map(({ text }) => text);
    assert.deepEqual(
      texts.filter(text => /^(idle|unplug)/.test(text)),
      ['idle a', 'idle b', 'unplug c'],
    );
  });

  it('needs a node', () => {
    underlines(`${TREE}scenario "x" { stress «d» }`, 'unknown-name');
    underlines(`${TREE}scenario "x" {\n«stress»\n}`, 'syntax');
  });
});

function summary(step: Step) {
  return { ...step, node: 'node' in step ? step.node.name : undefined };
}
