/** Places, and an ordering's path through them, in SARIF's terms. */
import { isAbsolute, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ArtifactLocation, CodeFlow, Location, Message, ThreadFlowLocation } from 'sarif';
import { BUILT_IN_PREFIX, type Place } from '../../language/place';
import type { Trace, TraceEvent } from '../../trace/events';
import { displayPath } from '../files';
import type { ReportedFinding } from '../report';

const BASE_ID = 'SRCROOT';
const MOST_FLOW_STEPS = 200;
const BOOKKEEPING = new Set<TraceEvent['kind']>(['settled', 'routine-queued', 'irp-passed', 'finding']);

export function workingFolder(): Record<string, ArtifactLocation> {
  return { [BASE_ID]: { uri: pathToFileURL(`.${sep}`).href } };
}

/** In SARIF's plain text, braces make a placeholder and `[…](…)` a link. */
export function messageOf(text: string): Message {
  return { text: text.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]') };
}

export function locationOf({ file, line, column, endLine, endColumn }: Place, message?: string): Location {
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return {
    physicalLocation: { artifactLocation: artifactOf(file), region },
    message: message === undefined ? undefined : messageOf(message),
  };
}

function artifactOf(file: string): ArtifactLocation {
  if (file.startsWith(BUILT_IN_PREFIX)) return { uri: encodeURI(file) };
  const path = displayPath(file);
  if (isAbsolute(path)) return { uri: pathToFileURL(path).href };
  return { uri: path.split(sep).map(encodeURIComponent).join('/'), uriBaseId: BASE_ID };
}

/** One flow for all threads, each step naming its own: viewers show separate flows apart, which hides the race. */
export function codeFlowOf(trace: Trace, { rule, place, device, message }: ReportedFinding): CodeFlow {
  const ofRule = trace.findings.filter(finding => finding.rule === rule);
  const found = ofRule.find(each => each.place.line === place.line && each.device === device) ?? ofRule[0];
  const before = trace.events.slice(0, found?.event).filter(({ kind }) => !BOOKKEEPING.has(kind));
  const shown = before.slice(1 - MOST_FLOW_STEPS);
  const steps: ThreadFlowLocation[] = [
    ...shown.map(event => stepOf(event, trace)),
    { location: locationOf(place, message), importance: 'essential' },
  ];
  const omitted = shown.length < before.length ? `, without its first ${before.length - shown.length} events` : '';
  return {
    message: messageOf(`An ordering of "${trace.title}"${omitted}.`),
    threadFlows: [{ locations: steps.map((step, index) => ({ ...step, executionOrder: index + 1 })) }],
  };
}

function stepOf({ kind, thread, place, text }: TraceEvent, { threads }: Trace): ThreadFlowLocation {
  return {
    location: locationOf(place, thread === undefined ? text : `${threads[thread].name}: ${text}`),
    importance: kind === 'statement' || kind === 'unblocked' ? 'unimportant' : 'important',
  };
}
