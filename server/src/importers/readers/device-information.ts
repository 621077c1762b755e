/** UsbTreeView's "Device Information" block: what Windows has loaded for a device and for each of its functions. */
import type { Binding, Device } from '../report';
import { type Field, numberOf } from './lines';

const FLAGS = new Map<string, Exclude<keyof Binding, 'description' | 'service'>>([
  ['problem', 'hasProblem'],
  ['problemcode', 'hasProblem'],
  ['selectivesuspendenabled', 'selectiveSuspendEnabled'],
  ['enhancedpowermgmtenabled', 'enhancedPowerManagement'],
  ['idleinworkingstate', 'idleInWorkingState'],
]);

export class DeviceInformationReader {
  /** Whom the lines describe: the device, and then each child in turn. */
  private binding: Binding;

  constructor(private readonly device: Device) {
    this.binding = device.binding;
  }

  enterChild(description?: string): void {
    this.binding = { description };
  }

  read({ key, value }: Field): void {
    const { device, binding } = this;
    const flag = FLAGS.get(key);
    if (flag) binding[flag] ??= Boolean(numberOf(value));
    else if (/^childdevice\d*$/.test(key)) this.enterChild(value);
    else if (key === 'devicedescription') binding.description ??= value;
    else if (key === 'service') binding.service ??= /^[\w.-]+/.exec(value)?.[0];
    else if (key === 'deviceid') this.readId(value);
    else if (key === 'powerstate' && binding === device.binding) {
      device.state = numberOf(value.slice(1));
      if (/supported.*\)/i.test(value)) device.canWake = /wake from D[123]/i.test(value);
    }
  }

  /** A function is `USB\VID_…&PID_…&MI_nn\…`. Its own children repeat the `MI_nn`, under another enumerator. */
  private readId(id: string): void {
    const { device, binding } = this;
    const match = /^USB\\VID_([\da-f]{4})&PID_([\da-f]{4})(?:&MI_([\da-f]{2}))?\\(.*)/i.exec(id);
    if (!match) return;
    const [vendorId, productId, first] = match.slice(1, 4).map(digits => parseInt(digits, 16));
    if (binding === device.binding) {
      device.vendorId ??= vendorId;
      device.productId ??= productId;
      device.serials.push(match[4]);
    } else if (match[3] && !device.functions.has(first)) device.functions.set(first, binding);
  }
}
