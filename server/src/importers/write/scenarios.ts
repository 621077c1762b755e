/** The two questions to ask of a tree. Titles are made of node names, never of a report's text. */
import { GUESSED_SYSTEM_WAKE } from '../plan/power';
import { nodesOf, type PlannedNode } from '../plan/node';
import { comment } from './comments';

/** Twice the built-in drivers' idle timeout. */
const IDLE_TIME = '10s';

const HOW_TO_READ =
  'One device that stays in D0 keeps its hubs and its controller awake, and a failure here names it. ' +
  "If its real driver does suspend it, change its 'uses'. If this passes while the real bus stays awake, " +
  'one of the guesses above is wrong.';

/** Each scenario puts the whole tree to sleep, so one for every device of a huge tree would be slow to check. */
const MOST_WAKE_SCENARIOS = 16;

/** Each paragraph's lines. */
export function writeScenarios(controllers: PlannedNode[]): string[][] {
  const devices = controllers.flatMap(devicesOn);
  const wakers = devices.filter(device => signallerOf(device).systemWake !== undefined);
  const others = devices.filter(device => !wakers.includes(device));
  const paragraphs = [askSuspend(controllers), ...wakers.slice(0, MOST_WAKE_SCENARIOS).map(askWake)];
  const unasked = wakers.length - MOST_WAKE_SCENARIOS;
  if (unasked > 0) paragraphs.push(comment(`Left out: the same question for ${unasked} more that can wake.`));
  if (others.length > 0) paragraphs.push(denyWake(others, wakers.length > 0));
  return paragraphs;
}

function askSuspend(controllers: PlannedNode[]): string[] {
  const inUse = controllers.filter(controller => devicesOn(controller).length > 0);
  const asked = (inUse.length > 0 ? inUse : controllers).flatMap(controller => {
    // A failure spells out only a few causes, so each of several suspects gets a line to be underlined.
    const suspects = devicesOn(controller).filter(each => nodesOf(each).some(({ driver }) => driver === 'always_on'));
    return [...(suspects.length > 1 ? suspects : []), controller];
  });
  const steps = [`elapse ${IDLE_TIME}`, ...asked.map(({ name }) => `expect ${name}.suspended`)];
  return [...comment(HOW_TO_READ), ...scenario('does the bus suspend?', steps)];
}

function askWake(device: PlannedNode): string[] {
  const { name, systemWake } = signallerOf(device);
  return scenario(`can ${device.name} wake the system?`, [
    `sleep S${Math.min(systemWake || Infinity, GUESSED_SYSTEM_WAKE)}`,
    `signal ${name}`,
    'expect system == S0',
  ]);
}

/** Lacking remote wake is no fault, so this one expects the system to stay asleep. */
function denyWake(devices: PlannedNode[], othersCan: boolean): string[] {
  const who = devices.length === 1 ? devices[0].name : othersCan ? 'any other device' : 'any device';
  return scenario(`can ${who} wake the system? no, not without device_wake`, [
    `sleep S${GUESSED_SYSTEM_WAKE}`,
    ...devices.map(device => `signal ${signallerOf(device).name}`),
    `expect system == S${GUESSED_SYSTEM_WAKE}`,
  ]);
}

function scenario(title: string, steps: string[]): string[] {
  return [`scenario "${title}" {`, ...steps, '}'];
}

function devicesOn(controller: PlannedNode): PlannedNode[] {
  return nodesOf(controller).filter(({ kind }) => kind === 'device' || kind === 'composite');
}

/** Of a composite's functions, it is the one with the buttons that wakes a system. */
function signallerOf(device: PlannedNode): PlannedNode {
  return device.children.find(({ driver }) => driver === 'hid') ?? device.children[0] ?? device;
}
