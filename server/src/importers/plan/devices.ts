/** Each device of the report as a hub, a device, or a composite with its functions. */
import { configurationOf, type Device, isHub } from '../report';
import { chooseDriver } from './drivers';
import { functionsOf } from './functions';
import { type DrivenFunction, FunctionMerger } from './merge';
import { labelOf, type Names, stemOf } from './names';
import { newNode, type PlannedNode } from './node';
import { setCurrent, setWake } from './power';

export class DevicePlanner {
  private readonly merger = new FunctionMerger();

  constructor(private readonly names: Names) {}

  plan(device: Device, busNumber: number): PlannedNode {
    const address = [busNumber, ...portsTo(device)].join('_');
    const label = labelOf(device.product, device.serials) || labelOf(device.binding.description, device.serials);
    const comments = [
      headingOf(device, label),
      device.isImplied && 'The report shows this hub only in a port chain.',
      device.placeGuess && `Guess: on the root hub, since ${device.placeGuess}.`,
    ];
    if (isHub(device)) return newNode('hub', this.names.claim(`hub${address}`), comments);

    const { isComposite, functions, caveat } = functionsOf(device);
    const driven = this.merger.merge(
      functions.map(each => ({ ...each, choice: chooseDriver(device, each), count: 1 })),
    );
    const name = this.names.claim(stemOf(label) || `${isComposite ? 'composite' : driven[0].choice.name}${address}`);
    const node = newNode(isComposite ? 'composite' : 'device', name, [...comments, caveat]);
    if (isComposite) {
      node.children = driven.map(each => this.planFunction(name, each, device));
      if (device.superspeed ?? (device.usbVersion ?? 0) >= 3) node.properties.push('superspeed');
    }
    const leaves = isComposite ? node.children : [node];
    leaves.forEach((leaf, at) => setDriver(leaf, driven[at], device));
    setWake(node, leaves, device);
    setCurrent(node, leaves, configurationOf(device)?.milliamperes ?? device.milliamperes);
    return node;
  }

  private planFunction(
    parent: string,
    { interfaces, binding, choice, count }: DrivenFunction,
    device: Device,
  ): PlannedNode {
    const label = labelOf(binding.description, device.serials);
    return newNode('function', this.names.claim(`${parent}_${choice.name}`), [
      `Interface${interfaces.length > 1 ? 's' : ''} ${interfaces.join(', ')}${label && `: "${label}"`}`,
      count > 1 && `It stands for ${count} functions with the same driver, which keeps the check quick.`,
    ]);
  }
}

function headingOf(device: Device, label: string): string {
  const { vendorId, productId } = device;
  const hex = (id: number): string => id.toString(16).padStart(4, '0');
  const ids = vendorId !== undefined && productId !== undefined && `${hex(vendorId)}:${hex(productId)}`;
  const port = device.port !== undefined && `Port ${portsTo(device).join('.')}`;
  return [port, label && `"${label}"`, ids].filter(Boolean).join(', ');
}

function portsTo({ hub, port }: Device): number[] {
  return port === undefined ? [] : [...(hub ? portsTo(hub) : []), port];
}

function setDriver(leaf: PlannedNode, { choice, binding }: DrivenFunction, device: Device): void {
  const service = labelOf(binding.service, device.serials);
  leaf.driver = choice.driver;
  leaf.comments.push(`${service && `Driven by ${service}. `}${choice.isGuess ? 'Guess: ' : ''}${choice.reason}.`);
}
