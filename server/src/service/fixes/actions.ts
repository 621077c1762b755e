/** What is offered on a problem: the ways to mend it, to look at its ordering, and to silence it, in that order. */
import { type CodeAction, CodeActionKind, type Command } from 'vscode-languageserver-types';
import type { LoadResult } from '../../language/load';
import { isOneOf } from '../../language/names';
import { RULE_IDS } from '../../language/rule-ids';
import type { Abilities } from '../abilities';
import { toDiagnostic } from '../diagnostics';
import type { Problem } from '../problems';
import { toRange } from '../ranges';
import { siteAt } from '../syntax/site';
import { countBefore, startVersus, treeIn, wordAt } from '../syntax/walk';
import { addHandler, addViolates, allow, declareMember, dropViolates } from './declare';
import { Editor, type Fix } from './edits';
import { MENDS } from './mend';

/** The problems lie in the loaded file itself. */
export function actionsFor(load: LoadResult, problems: Problem[], abilities: Abilities): CodeAction[] {
  const [mending, looking, silencing]: CodeAction[][] = [[], [], []];
  for (const problem of problems) {
    const shared = { kind: CodeActionKind.QuickFix, diagnostics: [toDiagnostic(problem, abilities)] };
    fixesFor(load, problem).forEach(({ title, file, edits, silences }, rank) => {
      const action = { ...shared, title, edit: { changes: { [file]: edits } } };
      if (silences) silencing.push(action);
      else mending.push({ ...action, isPreferred: rank === 0 });
    });
    const replays = abilities.commands ? replaysOf(problem, problems) : [];
    looking.push(...replays.map(command => ({ ...shared, title: command.title, command })));
  }
  return [...mending, ...looking, ...silencing];
}

function fixesFor(load: LoadResult, problem: Problem): Fix[] {
  const { rule, place, suggestion } = problem;
  const tree = treeIn(load);
  const { start } = toRange(place);
  const site = siteAt(tree, start);
  const editor = new Editor(tree);
  const fixes: (Fix | false | undefined)[] = [];
  if (suggestion) fixes.push(editor.fix(`Change to '${suggestion}'`, editor.replace(problem, suggestion)));
  if (rule === 'unknown-name') fixes.push(declareMember(site, wordAt(tree, start)?.token.text ?? ''));
  if (problem.unmet) fixes.push(dropViolates(load, problem));
  if (isOneOf(RULE_IDS, rule)) {
    const items = site.block?.items ?? [];
    const item = items.at(countBefore(items, start));
    const mends = item && startVersus(item.place, start) === 0 ? (MENDS[rule] ?? []) : [];
    fixes.push(...mends.map(mend => mend({ item: item!, site, editor })), addHandler(load, problem));
    if (!problem.isDocumented) fixes.push(allow(load, problem, site), addViolates(load, problem));
  }
  return fixes.filter(fix => !!fix);
}

function replaysOf({ ordering, rule }: Problem, neighbours: Problem[]): Command[] {
  if (!ordering) return [];
  const which = neighbours.filter(other => other.ordering).length > 1 ? ` (${rule})` : '';
  return [
    { title: `Debug this ordering${which}`, command: 'usbpower.debug', arguments: [ordering] },
    { title: `Show on the timeline${which}`, command: 'usbpower.showTimeline', arguments: [ordering] },
  ];
}
