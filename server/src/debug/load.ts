/** From a launch's arguments to a run that has yet to begin. Errors are in words for users. */
import { URI, Utils } from 'vscode-uri';
import { analyze, preventsRunning } from '../engine';
import { ScheduleError, scenarioOfSchedule } from '../explorer/schedule';
import { FRAGMENT_FILE } from '../language/fragments';
import type { LoadResult } from '../language/load';
import { foldCase, isOneOf } from '../language/names';
import { eitherOf } from '../language/phrases';
import type { Place } from '../language/place';
import type { Program, Scenario } from '../language/program';
import { RULE_IDS } from '../language/rule-ids';
import { closestName } from '../language/suggest';
import { WINDOWS_VERSIONS, type WindowsVersion } from '../language/vocabulary';
import type { LaunchArguments } from './protocol';
import { History } from './runtime/history';

export interface DebugHost {
  /** The URI of a file that the client names by a path or a URI. */
  locate(path: string): string;
  /** Rejects with an Error whose message is the cause, in words for users. */
  read(uri: string): Promise<string>;
}

const FIELD_TYPES: Partial<Record<keyof LaunchArguments, string[]>> = {
  scenario: ['string'],
  schedule: ['string'],
  windows: ['string', 'number'],
  stopOnEntry: ['boolean'],
  stopAtEvent: ['number'],
  stopOnFinding: ['boolean', 'string'],
};

export async function loadLaunch(host: DebugHost, launch: LaunchArguments): Promise<History> {
  checkFields(launch);
  checkRule(launch);
  const { program, diagnostics } = await loadFile(host, launch.program, windowsOf(launch));
  const errors = diagnostics.filter(preventsRunning);
  if (errors.length === 0) return historyOf(program, launch);
  const [{ place, message }] = errors;
  const others = errors.length > 1 ? ` (the first of ${errors.length} errors)` : '';
  throw new Error(`${shortPlace(place)}:${place.column}: ${message}${others}`);
}

/** The engine reads files at once and the host reads them in time, so each round fetches what the last one missed. */
export async function loadFile(host: DebugHost, path: string, windows?: WindowsVersion): Promise<LoadResult> {
  const file = host.locate(path);
  const texts = new Map<string, string | Error>();
  const missed = new Set([file]);
  const read = (uri: string): string => {
    const text = texts.get(uri);
    if (text === undefined) missed.add(uri);
    if (typeof text === 'string') return text;
    throw text ?? new Error('it has not been read yet');
  };
  for (;;) {
    for (const uri of missed) texts.set(uri, await host.read(uri).catch((error: Error) => error));
    missed.clear();
    const loaded = analyze(file, { read, resolve }, { windows });
    if (missed.size === 0) return loaded;
  }
}

function resolve(from: string, relative: string): string {
  return Utils.resolvePath(Utils.dirname(URI.parse(from)), relative.replaceAll('\\', '/')).toString();
}

export function fileName(uri: string): string {
  return Utils.basename(URI.parse(uri));
}

/** `keyboard.usbpower:12` */
export function shortPlace({ file, line }: Place): string {
  return file === FRAGMENT_FILE ? 'the console' : `${fileName(file)}:${line}`;
}

function checkFields(launch: LaunchArguments): void {
  if (typeof launch.program !== 'string' || launch.program === '') {
    throw new Error('The launch configuration needs a "program": the .usbpower file to debug.');
  }
  for (const [field, value] of Object.entries(launch)) {
    const types = Object.hasOwn(FIELD_TYPES, field) ? FIELD_TYPES[field as keyof LaunchArguments] : undefined;
    if (types && value !== undefined && !types.includes(typeof value)) {
      throw new Error(`"${field}" must be a ${types.join(' or a ')}, not ${JSON.stringify(value)}.`);
    }
  }
}

function checkRule({ stopOnFinding: rule }: LaunchArguments): void {
  if (typeof rule !== 'string' || isOneOf(RULE_IDS, rule)) return;
  const meant = closestName(rule, RULE_IDS);
  throw new Error(`"stopOnFinding" names no rule: "${rule}".${meant ? ` Did you mean "${meant}"?` : ''}`);
}

function windowsOf({ windows }: LaunchArguments): WindowsVersion | undefined {
  if (windows === undefined) return undefined;
  const version = foldCase(String(windows));
  if (isOneOf(WINDOWS_VERSIONS, version)) return version;
  throw new Error(`There is no Windows version "${windows}". Use ${eitherOf(WINDOWS_VERSIONS)}.`);
}

function historyOf(program: Program, launch: LaunchArguments): History {
  try {
    const history = new History(program, scenarioOf(program, launch), launch.schedule || undefined);
    // Only the whole run shows that a schedule fits.
    if (launch.schedule) history.complete();
    return history;
  } catch (error) {
    throw error instanceof ScheduleError ? new Error(`Cannot replay the ordering: ${error.message}.`) : error;
  }
}

function scenarioOf(program: Program, { scenario: title, schedule }: LaunchArguments): Scenario {
  const { scenarios } = program;
  if (scenarios.length === 0)
    throw new Error(`${fileName(program.file)} has no scenario. Add one: scenario "title" { … }`);
  if (title === undefined) return (schedule && scenarioOfSchedule(program, schedule)) || scenarios[0];
  const found =
    scenarios.find(each => each.title === title) ?? scenarios.find(each => foldCase(each.title) === foldCase(title));
  if (found) return found;
  const titles = scenarios.map(each => each.title);
  const meant = closestName(title, titles);
  const advice = meant ? `Did you mean "${meant}"?` : `Use ${eitherOf(titles.map(each => `"${each}"`))}.`;
  throw new Error(`${fileName(program.file)} has no scenario "${title}". ${advice}`);
}
