/** What a function is for, and the built-in driver nearest to the one that Windows loads for that. */
import { type ClassCodes, USB_CLASS } from '../report';

export type BuiltInDriver = 'wdm' | 'kmdf' | 'hid' | 'winusb' | 'always_on';

export interface Role {
  /** Names the node. */
  name: string;
  driver: BuiltInDriver;
  /** Why that driver. */
  reason: string;
}

const role = (name: string, driver: BuiltInDriver, reason: string): Role => ({ name, driver, reason });

const HID = role('input', 'hid', 'HID suspends only where SelectiveSuspendEnabled is set');
const AUDIO = role('audio', 'always_on', 'USB Audio 1.0 is taken to stay in D0');
const AUDIO_2 = role('audio', 'kmdf', 'USB Audio 2.0 is taken to idle when silent');
const SERIAL = role('serial', 'always_on', 'a serial port suspends only where its idle policy is set');
const NETWORK = role('network', 'kmdf', 'a network adapter is taken to idle between packets');
const STORAGE = role('storage', 'always_on', 'storage is taken to stay in D0');
const PRINTER = role('printer', 'always_on', 'a printer is taken to stay in D0');
const CAMERA = role('camera', 'wdm', 'a camera is taken to idle when no one films');
const BLUETOOTH = role('bluetooth', 'wdm', 'a Bluetooth radio is taken to idle');
const WINUSB = role('port', 'winusb', 'WinUSB suspends only where DeviceIdleEnabled is set');
const VENDOR = role('vendor', 'kmdf', "a vendor's driver is taken to be KMDF, with idling set up");
const UNKNOWN = role('unknown', 'always_on', 'nothing in the report says what drives it');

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

const BOOT_PROTOCOLS = [HID, { ...HID, name: 'keyboard' }, { ...HID, name: 'mouse' }];
const AUDIO_2_PROTOCOL = 0x20;
const RNDIS_PROTOCOL = 3;
/** Ethernet, EEM, NCM and MBIM. */
const NETWORK_SUBCLASSES = [0x06, 0x0c, 0x0d, 0x0e];

export function roleOfService(service: string): Role | undefined {
  return BY_SERVICE.get(service.toLowerCase());
}

export function roleOfClass({ class: code, subclass = 0, protocol = 0 }: ClassCodes): Role {
  if (code === USB_CLASS.hid) return BOOT_PROTOCOLS[protocol] ?? HID;
  if (code === USB_CLASS.audio && protocol === AUDIO_2_PROTOCOL) return AUDIO_2;
  if (code === USB_CLASS.communications && NETWORK_SUBCLASSES.includes(subclass)) return NETWORK;
  if (code === USB_CLASS.wireless && protocol === RNDIS_PROTOCOL) return NETWORK;
  return BY_CLASS.get(code) ?? UNKNOWN;
}

export function isUnknown(each: Role): boolean {
  return each === UNKNOWN;
}
