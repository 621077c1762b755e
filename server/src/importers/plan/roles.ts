/** What a function is for, and the built-in driver nearest to the one that Windows loads for that. */
import type { BuiltInDriver } from '../../drivers/sources';
import { type ClassCodes, USB_CLASS } from '../report';

export interface Role {
  /** Names the node. */
  name: string;
  driver: BuiltInDriver;
  /** What that choice takes for granted. */
  reason: string;
}

const role = (name: string, driver: BuiltInDriver, reason: string): Role => ({ name, driver, reason });

const HID = role('input', 'hid', 'it has opted in to selective suspend, with SelectiveSuspendEnabled');
const AUDIO = role('audio', 'always_on', 'its audio driver never suspends it');
const AUDIO_2 = role('audio', 'kmdf', 'its USB Audio 2.0 driver suspends it when it is silent');
const SERIAL = role('serial', 'always_on', 'it has not opted in to selective suspend, as a serial port must');
const NETWORK = role('network', 'kmdf', 'its network driver suspends it between packets');
const STORAGE = role('storage', 'always_on', 'its storage driver never suspends it');
const PRINTER = role('printer', 'always_on', 'its printer driver never suspends it');
const CAMERA = role('camera', 'wdm', 'its camera driver suspends it when it is not in use');
const BLUETOOTH = role('bluetooth', 'wdm', 'its Bluetooth driver suspends it when it is not in use');
const WINUSB = role('generic', 'winusb', 'WinUSB drives it, with DeviceIdleEnabled set');
const VENDOR = role('vendor', 'kmdf', "its vendor's driver uses KMDF, with idling set up");
const UNKNOWN = role('other', 'always_on', 'it never suspends; the report does not say what drives it');

const BY_SERVICE = new Map<string, Role>([
  ['hidusb', HID],
  ['usbaudio', AUDIO],
  ['usbaudio2', AUDIO_2],
  ['usbser', SERIAL],
  ['usbncm', NETWORK],
  ['usbstor', STORAGE],
  ['uaspstor', STORAGE],
  ['usbprint', PRINTER],
  ['usbvideo', CAMERA],
  ['bthusb', BLUETOOTH],
  ['winusb', WINUSB],
  ['wudfrd', WINUSB],
  ['wudfwpdmtp', WINUSB],
]);

const BY_CLASS = new Map<number | undefined, Role>([
  [USB_CLASS.audio, AUDIO],
  [USB_CLASS.communications, SERIAL],
  [USB_CLASS.communicationsData, SERIAL],
  [USB_CLASS.hid, HID],
  [USB_CLASS.imaging, { ...WINUSB, name: 'imaging' }],
  [USB_CLASS.printer, PRINTER],
  [USB_CLASS.storage, STORAGE],
  [USB_CLASS.smartCard, { ...WINUSB, name: 'smart_card' }],
  [USB_CLASS.video, CAMERA],
  [USB_CLASS.billboard, { ...WINUSB, name: 'billboard' }],
  [USB_CLASS.wireless, BLUETOOTH],
  [USB_CLASS.application, { ...WINUSB, name: 'application' }],
  [USB_CLASS.vendor, VENDOR],
]);

const LINUX_SERIAL_DRIVERS = ['ftdi_sio', 'cp210x', 'ch341', 'pl2303', 'option', 'qcserial'];
const BOOT_PROTOCOLS = [HID, { ...HID, name: 'keyboard' }, { ...HID, name: 'mouse' }];
const BY_NAME: [RegExp, Role][] = [
  [/keyboard|mouse|input device/i, HID],
  [/webcam|camera/i, CAMERA],
  [/bluetooth/i, BLUETOOTH],
];
const AUDIO_2_PROTOCOL = 0x20;
const RNDIS_PROTOCOL = 3;
/** Ethernet, EEM, NCM and MBIM. */
const NETWORK_SUBCLASSES = [0x06, 0x0c, 0x0d, 0x0e];

export function roleOfService(service: string): Role | undefined {
  return BY_SERVICE.get(service.toLowerCase());
}

/** A vendor's own class says nothing, but the driver that Linux picks does. With none, a program drives it itself. */
export function roleOfLinuxDriver(driver: string | undefined): Role | undefined {
  if (driver === '' || driver === 'usbfs') return WINUSB;
  return LINUX_SERIAL_DRIVERS.includes(driver ?? '') ? SERIAL : undefined;
}

export function roleOfClass({ class: code, subclass = 0, protocol = 0 }: ClassCodes): Role {
  if (code === USB_CLASS.hid) return BOOT_PROTOCOLS[protocol] ?? HID;
  if (code === USB_CLASS.audio && protocol === AUDIO_2_PROTOCOL) return AUDIO_2;
  if (code === USB_CLASS.communications && NETWORK_SUBCLASSES.includes(subclass)) return NETWORK;
  if (code === USB_CLASS.wireless && protocol === RNDIS_PROTOCOL) return NETWORK;
  return BY_CLASS.get(code) ?? UNKNOWN;
}

export function roleOfName(name: string): Role {
  return BY_NAME.find(([words]) => words.test(name))?.[1] ?? UNKNOWN;
}

export function isUnknown(each: Role): boolean {
  return each === UNKNOWN;
}
