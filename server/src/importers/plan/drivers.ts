/** The built-in driver for a leaf. What the report shows of the real driver counts for more than the class. */
import type { BuiltInDriver } from '../../drivers/sources';
import { type Device, nameOf, USB_CLASS } from '../report';
import type { UsbFunction } from './functions';
import { isUnknown, type Role, roleOfClass, roleOfLinuxDriver, roleOfName, roleOfService } from './roles';

export interface DriverChoice extends Role {
  isGuess: boolean;
}

export function chooseDriver(device: Device, usbFunction: UsbFunction): DriverChoice {
  const { service, hasProblem, idleInWorkingState, selectiveSuspendEnabled, enhancedPowerManagement } =
    usbFunction.binding;
  const ofClass = roleOf(device, usbFunction);
  const ofService = service === undefined ? undefined : roleOfService(service);
  const role = ofService ?? ofClass;
  const name = isUnknown(ofClass) ? role.name : ofClass.name;
  const known = (driver: BuiltInDriver, reason: string): DriverChoice => ({ name, driver, reason, isGuess: false });
  const guessed = (driver: BuiltInDriver, reason: string): DriverChoice => ({ name, driver, reason, isGuess: true });

  if (hasProblem) return guessed('always_on', 'it never suspends; Windows reports a problem with its driver');
  const idling = role.driver === 'always_on' ? 'kmdf' : role.driver;
  if (device.state) return known(idling, `It was in D${device.state} when the report was made, so it does suspend`);
  if (idleInWorkingState) return known(idling, 'IdleInWorkingState is set');
  if (selectiveSuspendEnabled) return known(idling, 'SelectiveSuspendEnabled is set');
  if (role.driver === 'hid' && enhancedPowerManagement)
    return guessed('hid', 'it suspends, as EnhancedPowerMgmtEnabled is set');
  if (role.driver === 'hid' && selectiveSuspendEnabled === false) {
    return known('always_on', "SelectiveSuspendEnabled is 0, so HID never suspends it; 'uses hid' shows it set to 1");
  }
  if (service && !ofService && service.toLowerCase() !== 'usbccgp') {
    return guessed('always_on', 'it never suspends; the report shows no sign that it does');
  }
  return guessed(role.driver, role.reason);
}

function roleOf(device: Device, usbFunction: UsbFunction): Role {
  const { class: code, interfaces } = usbFunction;
  if (!code && interfaces.length === 0) return roleOfName(nameOf(device));
  const linuxDriver = device.listedInterfaces.get(interfaces[0])?.linuxDriver;
  return (code === USB_CLASS.vendor && roleOfLinuxDriver(linuxDriver)) || roleOfClass(usbFunction);
}
