/** One device of the report as a hub, a device, or a composite with its functions. */
import { configurationOf, type Device, isHub } from '../report';
import { chooseDriver, type DriverChoice } from './drivers';
import { functionsOf, type UsbFunction } from './functions';
import { labelOf, type Names, stemOf } from './names';
import { newNode, type PlannedNode } from './node';

export const GUESSED_SYSTEM_WAKE = 3;

export function planDevice(device: Device, names: Names): PlannedNode {
  const label = labelOf(device.product, device.serials) || labelOf(device.binding.description, device.serials);
  const place = device.placeGuess && `Guess: on the root hub, since ${device.placeGuess}.`;
  const comments = [headingOf(device, label), place];
  if (isHub(device)) {
    if (device.isImplied) comments.push('The report shows this hub only in a port chain.');
    return newNode('hub', names.claim(`hub${portsTo(device).join('_')}`), comments);
  }

  const { isComposite, functions, guess } = functionsOf(device);
  const choices = functions.map(each => chooseDriver(device, each));
  const stem = stemOf(label) || (isComposite ? 'combo' : choices[0].name);
  const node = newNode(isComposite ? 'composite' : 'device', names.claim(stem), [
    ...comments,
    guess && `Guess: ${guess}.`,
  ]);
  const leaves = isComposite
    ? functions.map((each, at) => planFunction(node, each, choices[at], device, names))
    : [node];
  if (isComposite) node.children = leaves;
  if (isComposite && (device.superspeed ?? (device.usbVersion ?? 0) >= 3)) node.properties.push('superspeed');
  leaves.forEach((leaf, at) => setDriver(leaf, choices[at], labelOf(functions[at].binding.service, device.serials)));
  setWake(node, leaves, choices, device);
  setCurrent(node, leaves, configurationOf(device)?.milliamperes);
  return node;
}

function headingOf(device: Device, label: string): string {
  const { vendorId, productId } = device;
  const hex = (id: number): string => id.toString(16).padStart(4, '0');
  const ids = vendorId !== undefined && productId !== undefined && `${hex(vendorId)}:${hex(productId)}`;
  const port = device.port !== undefined && `Port ${portsTo(device).join('.')}`;
  return [port, label && `"${label}"`, ids].filter(Boolean).join(', ');
}

function portsTo(device: Device): number[] {
  const ports: number[] = [];
  for (let each: Device | undefined = device; each?.port !== undefined && ports.length < 7; each = each.hub)
    ports.unshift(each.port);
  return ports;
}

function planFunction(
  parent: PlannedNode,
  { interfaces, binding }: UsbFunction,
  { name }: DriverChoice,
  device: Device,
  names: Names,
): PlannedNode {
  const numbers =
    interfaces.length > 1 ? `Interfaces ${interfaces[0]} to ${interfaces.at(-1)}` : `Interface ${interfaces[0]}`;
  const label = labelOf(binding.description, device.serials);
  return newNode('function', names.claim(`${parent.name}_${name}`), [label ? `${numbers}, "${label}"` : numbers]);
}

function setDriver(leaf: PlannedNode, { driver, reason, isGuess }: DriverChoice, service: string): void {
  leaf.driver = driver;
  leaf.comments.push(`${service && `Driven by ${service}. `}${isGuess ? 'Guess: ' : ''}${reason}.`);
}

/** Remote wake belongs to the whole device, so every function gets it. */
function setWake(node: PlannedNode, leaves: PlannedNode[], choices: DriverChoice[], device: Device): void {
  const stated = configurationOf(device)?.remoteWake ?? device.canWake;
  const canWake = stated ?? choices.some(({ driver }) => driver === 'hid');
  if (stated === undefined)
    node.comments.push(
      `Guess: it ${canWake ? 'can wake, as most input devices can' : 'cannot wake'}; the report does not say.`,
    );
  if (!canWake) return;
  for (const leaf of leaves) {
    leaf.systemWake = device.bus.systemWake ?? GUESSED_SYSTEM_WAKE;
    leaf.properties.push('device_wake D2', `system_wake S${leaf.systemWake}`);
  }
}

function setCurrent(node: PlannedNode, leaves: PlannedNode[], milliamperes: number | undefined): void {
  if (milliamperes === undefined) return;
  if (leaves.length > 1 && milliamperes > 0) node.comments.push(`Guess: its ${milliamperes} mA are shared evenly.`);
  leaves.forEach((leaf, at) => {
    const share = Math.floor(milliamperes / leaves.length) + (at < milliamperes % leaves.length ? 1 : 0);
    leaf.properties.push(`current D0 ${share}mA`);
  });
}
