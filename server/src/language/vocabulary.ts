/** The language's events and constants, listed once. */

export const WINDOWS_VERSIONS = ['xp', 'server2003', 'vista', 'server2008', '7', '8', '10', '11'] as const;
export type WindowsVersion = (typeof WINDOWS_VERSIONS)[number];
export const DEFAULT_WINDOWS: WindowsVersion = '11';

export const IRP_KINDS = ['idle', 'wait_wake', 'set_power', 'io'] as const;
export type IrpKind = (typeof IRP_KINDS)[number];

export const IRP_WDK_NAMES: Record<IrpKind, string> = {
  idle: 'IOCTL_INTERNAL_USB_SUBMIT_IDLE_NOTIFICATION',
  wait_wake: 'IRP_MN_WAIT_WAKE',
  set_power: 'IRP_MN_SET_POWER',
  io: 'IOCTL_INTERNAL_USB_SUBMIT_URB',
};

export const EVENTS = [
  'start',
  'stop',
  'surprise_remove',
  'remove',
  'idle',
  'activity',
  'idle_callback',
  'idle_complete',
  'wake_complete',
  'power_complete',
  'io_complete',
  'sleep',
  'resume',
] as const;
export type EventName = (typeof EVENTS)[number];

/** The routine that runs, at dispatch level, when an IRP of each kind completes. */
export const COMPLETION_EVENTS = {
  idle: 'idle_complete',
  wait_wake: 'wake_complete',
  set_power: 'power_complete',
  io: 'io_complete',
} as const satisfies Record<IrpKind, EventName>;

/** A status's value in a running program is its index here. */
export const STATUSES = [
  'STATUS_PENDING',
  'STATUS_SUCCESS',
  'STATUS_CANCELLED',
  'STATUS_DEVICE_BUSY',
  'STATUS_NO_SUCH_DEVICE',
  'STATUS_INVALID_DEVICE_REQUEST',
  'STATUS_NOT_SUPPORTED',
  'STATUS_POWER_STATE_INVALID',
  'STATUS_INVALID_DEVICE_STATE',
  'STATUS_DEVICE_NOT_READY',
  'STATUS_INSUFFICIENT_RESOURCES',
] as const;
export type StatusName = (typeof STATUSES)[number];

export const NODE_KINDS = ['pci', 'controller', 'hub', 'composite', 'device', 'function'] as const;
export type NodeKind = (typeof NODE_KINDS)[number];
