/** What a line typed into the debug console means. */
import { readExpression, readStep } from '../../language/fragments';
import { foldCase, isOneOf } from '../../language/names';
import { quote } from '../../language/phrases';
import type { Step } from '../../language/program';
import { STEP_KEYWORDS } from '../../language/vocabulary';
import { explainWhy } from '../../trace/why';
import type { Moment } from '../runtime/moment';
import { problemOf, required, show, type Viewpoint } from '../runtime/viewpoint';
import { irpItem, nodeItem, type Item } from '../views/variables';
import { irpNumbered, nodeArgument, showDeviceStack, showIrp, showPowerAction } from './windbg';

interface Command {
  argument?: 'N' | 'NODE';
  does: string;
  run(moment: Moment, argument: string): string[];
}

export const COMMANDS = new Map<string, Command>([
  ['!irp', { argument: 'N', does: 'an IRP, its stack locations and its story', run: showIrp }],
  ['!devstack', { argument: 'NODE', does: "a node's device stack and pending IRPs", run: showDeviceStack }],
  ['!poaction', { does: "the system's power action, the power IRPs and the blocked routines", run: showPowerAction }],
  [
    'why',
    {
      argument: 'NODE',
      does: 'why a node is, or is not, suspended',
      run: (moment, name) => explainWhy(moment.trace, nodeArgument(moment, name, 'why').index, moment.id),
    },
  ],
  ['help', { does: 'this list', run: help }],
]);

function help(): string[] {
  const rows = [
    ['EXPRESSION', "its value, such as 'state' or 'root0.suspended'; a node's name shows the node"],
    ['STEP', "a scenario's step, such as 'sleep S3', which happens here and now"],
    ...[...COMMANDS].map(([name, { argument = '', does }]) => [`${name} ${argument}`, does]),
  ];
  return rows.map(([form, does]) => `${form.padEnd(16)}${does}`);
}

/** An expression, a node or an IRP. It changes nothing, so watches and hovers use it too. */
export function inspect(text: string, view: Viewpoint): Item {
  const { moment } = view;
  const fragment = readExpression(text, moment.program, view);
  if (fragment.value) return { name: text, value: show(fragment.value, view) };
  const node = moment.program.nodes.find(({ name }) => foldCase(name) === foldCase(text.trim()));
  if (node) return nodeItem(moment, node);
  if (/^irp\d+$/i.test(text.trim())) return irpItem(moment, irpNumbered(moment, text.trim()));
  throw new Error(problemOf(fragment));
}

/** An answer, or a step to inject. Keywords are contextual, so a line that reads as an expression is one. */
export function interpret(line: string, view: Viewpoint): Item | Step {
  const { moment } = view;
  const [, written, argument] = /^(\S*)\s*(.*)$/s.exec(line.trim())!;
  const word = foldCase(written);
  if (readExpression(line, moment.program, view).value) return inspect(line, view);
  const command = COMMANDS.get(word);
  if (command) return { name: line, value: command.run(moment, argument).join('\n') };
  if (isOneOf(STEP_KEYWORDS, word.replace(/\{.*/s, ''))) return required(readStep(line, moment.program));
  try {
    return inspect(line, view);
  } catch (error) {
    if (!/^!\w+$/.test(word)) throw error;
    throw new Error(`${(error as Error).message} Nor is ${quote(written)} a command: 'help' lists them.`, {
      cause: error,
    });
  }
}
