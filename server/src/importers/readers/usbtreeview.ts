/** UsbTreeView: sections between rows of `=`, blocks between rows of `-` or `+`, and a port chain for each place. */
import { type Bus, type Device, Report } from '../report';
import { DescriptorReader } from './descriptors';
import { DeviceInformationReader } from './device-information';
import { type Field, fieldOf, type Line, numberOf, quotedIn } from './lines';
import { windowsVersionIn } from './windows-version';

const HEADING = /^([-=+])\1\1+ ([^-=+].*?) \1{3,}$/;
const KNOWN_HEADING =
  /^(?:usb (?:port ?\d+|device|hub|root hub|host controller)|device information|(?:device|configuration) descriptor)$/;
const DEVICE_HEADING = /^(?:summary|usb device|usb hub|device information|(?:device|configuration) descriptor)$/;
const FIRST_HEADING = /^(?:summary|usb device|usb hub|device descriptor)$/;
const CONNECTED = 1;
const DEEPEST_SLEEP = 4;

export function isUsbTreeView({ text }: Line): boolean {
  return KNOWN_HEADING.test(headingOf(text) ?? '') || /^Demanded Current ?:/i.test(text);
}

export function readUsbTreeView(lines: Line[]): Report {
  const reader = new Reader();
  for (const { text } of lines) {
    const heading = headingOf(text);
    if (heading) reader.enter(heading);
    else reader.read(fieldOf(text));
  }
  return reader.report;
}

function headingOf(text: string): string | undefined {
  return HEADING.exec(text)?.[2].toLowerCase();
}

/** It repeats the descriptors, and is all there is when they are cut off. */
function readSummary(device: Device, { key, value }: Field): void {
  if (key === 'vendorid') device.vendorId ??= numberOf(value);
  else if (key === 'productid') device.productId ??= numberOf(value);
  else if (key === 'productstring') device.product ??= quotedIn(value);
  else if (key === 'serial') device.serials.push(quotedIn(value) ?? value);
  else if (key === 'deviceconnectionspeed') device.superspeed ||= /^super/i.test(value);
  else if (key === 'demandedcurrent' && /^\d{1,4} mA/i.test(value)) device.milliamperes = numberOf(value);
}

class Reader {
  readonly report = new Report('UsbTreeView');
  private bus?: Bus;
  private isInController = false;
  /** The port's device was not enumerated, so what follows describes nothing. */
  private hasFailed = false;
  private block = '';
  /** The bus, then each port on the way to the device that comes next. */
  private chain: number[] = [];
  private readonly hubs = new Map<string, Device>();
  private current?: {
    device: Device;
    seen: Set<string>;
    descriptors: DescriptorReader;
    facts: DeviceInformationReader;
  };

  enter(heading: string): void {
    this.block = heading;
    if (heading === 'usb host controller' || heading === 'usb root hub') {
      if (heading === 'usb host controller' || !this.isInController) this.bus = this.report.addBus();
      this.leaveDevice(true);
    } else if (/^usb port ?\d+$/.test(heading)) this.leaveDevice(false);
    else if (heading === 'usb device' || heading === 'usb hub') this.isInController = false;
    if (this.isInController || this.hasFailed || !DEVICE_HEADING.test(heading)) return;
    // A heading that comes again starts another device, whose port was not copied with it.
    if (!this.current || (this.current.seen.has(heading) && FIRST_HEADING.test(heading))) this.startDevice();
    else if (heading === 'device information' && this.current.seen.has(heading)) this.current.facts.enterChild();
    this.current!.seen.add(heading);
    if (heading === 'usb hub') this.current!.device.isHub = true;
  }

  read(field: Field): void {
    const { key, value } = field;
    this.report.windows ??= windowsVersionIn(field);
    if (this.isInController) this.readController(field);
    else if (this.current) this.readDevice(this.current, field);
    else if (key === 'portchain') this.chain = /^\d{1,3}(?:-\d{1,3})+/.exec(value)?.[0].split('-').map(Number) ?? [];
    else if (key === 'connectionstatus' && !this.hasFailed && (numberOf(value) ?? 0) > CONNECTED) {
      this.report.failedPorts++;
      this.hasFailed = true;
    }
  }

  private leaveDevice(isInController: boolean): void {
    this.isInController = isInController;
    this.current = undefined;
    this.hasFailed = false;
    this.chain = [];
  }

  private readController({ key, value }: Field): void {
    const bus = this.bus!;
    if (key === 'friendlyname' || key === 'devicedescription') bus.description ??= value;
    else if (key === 'hcdisableselectivesuspend' && numberOf(value)) bus.selectiveSuspendOff = true;
    else if (key === 'canwakeup') {
      const answers = value.toLowerCase().split(' ');
      if (answers.length > DEEPEST_SLEEP + 1) bus.systemWake = Math.max(0, answers.lastIndexOf('yes', DEEPEST_SLEEP));
    }
  }

  private readDevice({ device, descriptors, facts }: NonNullable<Reader['current']>, field: Field): void {
    const { key, value } = field;
    if (this.block === 'device information') facts.read(field);
    else if (this.block === 'summary') readSummary(device, field);
    else if (key === 'devicebusspeed') device.superspeed ||= /\(super/i.test(value);
    else if (key === 'devisopatssorhigher') device.superspeed ||= numberOf(value) === 1;
    else descriptors.read(field);
  }

  private startDevice(): void {
    const { report, chain } = this;
    const bus = this.busNumbered(chain[0]);
    let hub: Device | undefined;
    for (let length = 2; length < chain.length; length++) {
      const place = chain.slice(0, length).join('-');
      if (!this.hubs.has(place)) {
        this.hubs.set(place, Object.assign(report.addDevice(bus, hub, chain[length - 1]), { isImplied: true }));
      }
      hub = Object.assign(this.hubs.get(place)!, { isHub: true });
    }
    const device = report.addDevice(bus, hub, chain.at(-1));
    if (chain.length > 0) this.hubs.set(chain.join('-'), device);
    else if (report.devices.length > 1) device.placeGuess = 'the report gives no port chain for it';
    this.chain = [];
    const [descriptors, facts] = [new DescriptorReader(device), new DeviceInformationReader(device)];
    this.current = { device, seen: new Set(), descriptors, facts };
  }

  /** A controller's section has no number: the first port chain after it gives one. */
  private busNumbered(number: number | undefined): Bus {
    if (this.bus && (number === undefined || (this.bus.number ??= number) === number)) return this.bus;
    return (this.bus = this.report.buses.find(bus => bus.number === number) ?? this.report.addBus(number));
  }
}
