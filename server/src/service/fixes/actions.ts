/** What is offered on a problem: the ways to mend it, and the ways to look at its ordering. */
import { type CodeAction, CodeActionKind, type Command } from 'vscode-languageserver-types';
import type { Abilities } from '../abilities';
import { toDiagnostic } from '../diagnostics';
import type { Problem } from '../problems';

export function actionsFor(problems: Problem[], abilities: Abilities): CodeAction[] {
  return problems.flatMap(problem => {
    const shared = { kind: CodeActionKind.QuickFix, diagnostics: [toDiagnostic(problem, abilities)] };
    const replays = abilities.commands ? replaysOf(problem, problems) : [];
    return replays.map(command => ({ ...shared, title: command.title, command }));
  });
}

function replaysOf({ ordering, rule }: Problem, neighbours: Problem[]): Command[] {
  if (!ordering) return [];
  const which = neighbours.filter(other => other.ordering).length > 1 ? ` (${rule})` : '';
  return [
    { title: `Debug this ordering${which}`, command: 'usbpower.debug', arguments: [ordering] },
    { title: `Show on the timeline${which}`, command: 'usbpower.showTimeline', arguments: [ordering] },
  ];
}
