import { foldCase, isOneOf } from '../../language/names';
import { RULE_IDS } from '../../language/rule-ids';
import { closestName } from '../../language/suggest';
import { RULES } from '../../rules/catalog';
import { describeChecking } from '../../rules/page';
import type { Rule } from '../../rules/rule';
import type { DefineCommand } from '../command-line';
import { EXIT, UsageError } from '../exit-status';
import { indent, type Paint, paintFor, print } from '../terminal';

const WRAPPED_LINE = /(\S.{0,99}|\S+)(?: |$)/g;

export const defineExplain: DefineCommand = program => {
  program
    .command('explain')
    .description('explain a rule, with a wrong and a right example')
    .argument('[rule]', "a rule's id; without one, all the rules are listed")
    .action((written?: string) => {
      const paint = paintFor('stdout');
      print(written === undefined ? listOfRules(paint) : ruleToText(ruleNamed(written), paint), EXIT.passed);
    });
};

function ruleNamed(written: string): Rule {
  const id = foldCase(written);
  if (isOneOf(RULE_IDS, id)) return RULES[id];
  const meant = closestName(id, RULE_IDS);
  const hint = meant ? `Did you mean ${meant}?` : '"usbpower explain" lists them.';
  throw new UsageError(`there is no rule "${written}". ${hint}`);
}

function listOfRules(paint: Paint): string {
  const width = Math.max(...RULE_IDS.map(id => id.length));
  return Object.values(RULES)
    .map(({ id, severity, title }) => `${paint('bold', id.padEnd(width))}  ${severity.padEnd(7)}  ${title}\n`)
    .join('');
}

function ruleToText(rule: Rule, paint: Paint): string {
  const wrap = (paragraph: string): string => paragraph.replace(WRAPPED_LINE, '$1\n');
  return [
    `${paint('bold', `${rule.id}: ${rule.title}`)}\n${describeChecking(rule)}\n`,
    wrap(rule.explanation),
    wrap(rule.advice),
    rule.assumption && wrap(`Assumption: ${rule.assumption}`),
    rule.source && `Source: ${rule.source}\n`,
    `${paint('red', 'Wrong:')}\n`,
    indent(rule.wrong),
    `${paint('green', 'Right:')}\n`,
    indent(rule.right),
  ]
    .filter(Boolean)
    .join('\n');
}
