import type { WindowsVersion } from '../../language/vocabulary';
import type { Field } from './lines';

const FIRST_BUILD_OF_11 = 22000;
const BY_KERNEL: Record<string, WindowsVersion> = {
  '5.1': 'xp',
  '5.2': 'server2003',
  '6.0': 'vista',
  '6.1': '7',
  '6.2': '8',
  '6.3': '8',
  '10.0': '10',
};

/** UsbTreeView names the system in a whole machine's report. In one device's, Windows' own drivers give it away. */
export function windowsVersionIn({ key, value }: Field): WindowsVersion | undefined {
  const match =
    (key === 'operatingsystem' && /NT ?(\d+\.\d)(?: Build |\.)(\d+)[ .]/i.exec(value)) ||
    (key === 'driver' &&
      /\\(?:usbccgp|usbhub3?|hidusb|usbstor|winusb)\.sys \(Version: (\d+\.\d)\.(\d+)\./i.exec(value));
  if (!match) return undefined;
  return match[1] === '10.0' && Number(match[2]) >= FIRST_BUILD_OF_11 ? '11' : BY_KERNEL[match[1]];
}
