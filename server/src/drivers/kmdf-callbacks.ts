/** The routines of `kmdf` that users override, and the WDK's names for them. */
export const KMDF_CALLBACKS: ReadonlyMap<string, string> = new Map([
  ['d0_entry', 'EvtDeviceD0Entry'],
  ['d0_exit', 'EvtDeviceD0Exit'],
  ['io_request', 'EvtIoDefault'],
  ['io_stop', 'EvtIoStop'],
  ['arm_wake_from_s0', 'EvtDeviceArmWakeFromS0'],
  ['disarm_wake_from_s0', 'EvtDeviceDisarmWakeFromS0'],
  ['wake_from_s0_triggered', 'EvtDeviceWakeFromS0Triggered'],
  ['arm_wake_from_sx', 'EvtDeviceArmWakeFromSx'],
  ['disarm_wake_from_sx', 'EvtDeviceDisarmWakeFromSx'],
  ['wake_from_sx_triggered', 'EvtDeviceWakeFromSxTriggered'],
  ['read_complete', 'EvtUsbTargetPipeReadComplete'],
]);
