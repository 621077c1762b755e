/** The two questions to ask of a tree. Titles are made of node names, never of a report's text. */
import { GUESSED_SYSTEM_WAKE } from '../plan/devices';
import { nodesOf, type PlannedNode } from '../plan/node';
import { comment } from './comments';

/** Twice the built-in drivers' idle timeout. */
const IDLE_TIME = '10s';

export function writeScenarios(controllers: PlannedNode[]): string[][] {
  const inUse = controllers.filter(controller => devicesOn(controller).length > 0);
  const asked = inUse.length > 0 ? inUse : controllers.slice(0, 1);
  const suspends = asked.map(({ name }) =>
    scenario(`does the bus suspend?${asked.length > 1 ? ` (${name})` : ''}`, [
      `elapse ${IDLE_TIME}`,
      `expect ${name}.suspended`,
    ]),
  );
  suspends[0].unshift(
    ...comment(
      'One device that stays in D0 keeps its hubs and its controller awake. A failure names it: if its driver ' +
        "is a guess and the real one does idle, change its 'uses'. If this passes and the real bus stays awake, " +
        'suspect the guesses above.',
    ),
  );

  const devices = controllers.flatMap(devicesOn);
  const canWake = (device: PlannedNode): boolean => signallerOf(device).systemWake !== undefined;
  const wakes = devices.filter(canWake).map(device => {
    const { name, systemWake } = signallerOf(device);
    const state = Math.min(systemWake || Infinity, GUESSED_SYSTEM_WAKE);
    return scenario(`can ${device.name} wake the system?`, [
      `sleep S${state}`,
      `signal ${name}`,
      'expect system == S0',
    ]);
  });
  const mute = devices.filter(device => !canWake(device));
  if (mute.length > 0) wakes.push(writeCannotWake(mute, wakes.length > 0));
  return [...suspends, ...wakes];
}

function writeCannotWake(devices: PlannedNode[], othersCan: boolean): string[] {
  const who = devices.length === 1 ? devices[0].name : othersCan ? 'the other devices' : 'any device';
  const sleep = `S${GUESSED_SYSTEM_WAKE}`;
  return scenario(`can ${who} wake the system? no, for lack of remote wake`, [
    `sleep ${sleep}`,
    ...devices.map(device => `signal ${signallerOf(device).name}`),
    `expect system == ${sleep}`,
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
