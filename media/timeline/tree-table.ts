import type { Trace } from '../../server/src/trace/events';
import { describeNode, describeSystem } from '../../server/src/trace/timeline/bands';
import { irpTitle } from '../../server/src/trace/timeline/irp-bars';
import { routineName } from '../../server/src/trace/timeline/routine-bars';
import { type NodeState, treeAt } from '../../server/src/trace/tree-state';
import { element } from './dom';

/** The tree as it stood just after an event. */
export function treeTable(trace: Trace, event: number): HTMLElement {
  const tree = treeAt(trace, event);
  const depths: number[] = [];
  const rows = trace.nodes.map((node, index) => {
    const state = tree.nodes[index];
    depths.push(node.parent === undefined ? 0 : depths[node.parent] + 1);
    return row(node.name, depths[index], describeNode(node, state).labels[0], underWay(trace, state));
  });
  const system = row('System', 0, describeSystem(tree).labels[0], []);
  return element('table', { class: 'tree' }, element('caption', {}, `The tree after #${event}`), system, ...rows);
}

function row(name: string, depth: number, state: string, lines: string[]): HTMLElement {
  const heading = element('th', { scope: 'row' }, name);
  heading.style.paddingLeft = `${depth * 8}px`;
  const rest = element('td', {}, ...lines.map(line => element('div', {}, line)));
  return element('tr', {}, heading, element('td', { class: 'state' }, state), rest);
}

function underWay(trace: Trace, { irps, routines, locks, timers, variables }: NodeState): string[] {
  return [
    ...[...irps].map(([irp, holder]) => `${irpTitle(trace.irps[irp])}, ${holder ? `held by ${holder}` : 'pending'}`),
    ...[...routines].map(
      ([thread, reason]) => `${routineName(trace, thread)} ${reason ? `blocked: ${reason}` : 'running'}`,
    ),
    ...[...locks].map(
      ([name, thread]) => `lock ${name} held${thread === undefined ? '' : ` by ${routineName(trace, thread)}`}`,
    ),
    ...[...timers].map(name => `timer ${name} set`),
    ...[...variables].map(([name, value]) => `${name} = ${value}`),
  ];
}
