import { driverDocs, examples, type Rule } from '../rule';

export const deviceOnInSleep: Rule<'device-on-in-sleep'> = {
  id: 'device-on-in-sleep',
  severity: 'error',
  title: 'Power the device down when the system sleeps',
  explanation:
    'The power policy owner answers each system set-power IRP with a device set-power IRP. If the system sleeps ' +
    'with a started device in D0, the bus is suspended under a driver that believes its device to be working.',
  advice: 'Request a low-power state when the system set-power IRP arrives, and stay there until the resume.',
  source: driverDocs('kernel/sending-a-device-set-power-irp-in-response-to-a-system-set-power-irp'),
  ...examples(`
    driver Reader {
  +   on sleep { send set_power D3 and wait }
      on resume { send set_power D0 }
    }

    device reader uses Reader

    scenario "the system sleeps" { sleep S3 }
  `),
};

export const irpOutlivesDevice: Rule<'irp-outlives-device'> = {
  id: 'irp-outlives-device',
  severity: 'error',
  title: 'Leave nothing running when the device is removed',
  explanation:
    'After `on remove` the device object is deleted. An idle, set-power or I/O IRP that is still pending, a timer ' +
    'that is still set, or a routine that has yet to return then runs on freed memory.',
  advice: 'Cancel every IRP and timer, and wait for them and for all work items, before the removal returns.',
  source: driverDocs('kernel/removing-a-device-in-a-function-driver'),
  ...examples(`
    driver Reader {
      on start { send io }
      on remove {
        cancel io
  +     wait io
      }
    }

    device reader uses Reader

    scenario "the reader is removed with a read pending" { remove reader }
  `),
};
