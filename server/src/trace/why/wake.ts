/** What woke a node, and what became of the latest wake signal at or below it. */
import type { TraceEvent } from '../events';
import { isLeafNode } from '../names';
import { formatTime } from '../time';
import type { Moment } from './moment';

export function explainSignals(moment: Moment, node: number): string[] {
  return [wakingOf(moment, node), signalOf(moment, node)].filter(sentence => sentence !== undefined);
}

function wakingOf(moment: Moment, node: number): string | undefined {
  if (moment.state(node).suspended) return undefined;
  const isLeaf = isLeafNode(moment.trace.nodes[node]);
  if (isLeaf && !moment.isPresent(node)) return undefined;
  const change = isLeaf ? moment.latest('power-state', event => event.node === node) : undefined;
  const woke = change?.to === 0 ? change : moment.latest('suspension', event => event.node === node);
  if (!woke) return undefined;
  const causes = moment.causesOf(woke);
  const request = causes.find(event => event.kind === 'irp-sent' && moment.trace.irps[event.irp].target === 'D0');
  const asked = request && `${moment.name(request.node ?? node)}'s ${moment.author(request)} asked for D0`;
  // A routine that waited for the signal was not started by it, so the signal is not among its causes.
  const signal = request && unansweredSignal(moment, request.node!, request.id);
  const reasons = [originOf(moment, signal ? [signal] : causes), asked].filter(Boolean).join(', and ');
  return `${moment.name(node)} woke at ${formatTime(woke.time)}${reasons ? `: ${reasons}` : ''}.`;
}

/** A signal that counted, since the leaf's last change of state before some event. */
function unansweredSignal(moment: Moment, leaf: number, before: number): TraceEvent | undefined {
  const signal = moment.latest('signal', ({ node, id, lost }) => node === leaf && id < before && !lost);
  const change = moment.latest('power-state', ({ node, id }) => node === leaf && id < before);
  return signal && change && signal.id > change.id ? signal : undefined;
}

function originOf(moment: Moment, causes: TraceEvent[]): string | undefined {
  const origin = causes.find(({ kind }) => kind === 'signal' || kind === 'step' || kind === 'timer');
  if (origin?.kind === 'signal') return `${moment.name(origin.node!)} signalled wake`;
  if (origin?.kind === 'timer') return `timer ${origin.name} fired`;
  return origin && `the scenario reached "${origin.text}"`;
}

function signalOf(moment: Moment, node: number): string | undefined {
  const signal = moment.latest('signal', event => moment.isWithin(event.node, node));
  if (!signal) return undefined;
  const leaf = signal.node!;
  const its = `${moment.name(leaf)}'s wake signal at ${formatTime(signal.time)}`;
  if (signal.lost) return `${its} was lost: ${signal.lost}.`;
  const change = moment.latest('power-state', event => event.node === leaf);
  if (change && change.id > signal.id) return undefined;
  return `${its} counted, but a signal changes no D state: it stays in D${moment.state(leaf).power} until its driver's D0 request is handled.`;
}
