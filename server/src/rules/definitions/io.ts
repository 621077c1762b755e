import { driverDocs, examples, type Rule, SELECTIVE_SUSPEND_PAGE } from '../rule';

export const ioPendingAtPowerDown: Rule<'io-pending-at-power-down'> = {
  id: 'io-pending-at-power-down',
  severity: 'error',
  title: 'Drain I/O before powering down',
  explanation:
    'A suspended port carries no transfers, so I/O that is pending when the driver asks for D1, D2 or D3 is ' +
    'stranded. Cancelling is not enough: a cancelled IRP is pending until it completes.',
  advice: 'Cancel all I/O and wait for it to complete before requesting a low-power state.',
  source: SELECTIVE_SUSPEND_PAGE,
  ...examples(`
    driver Reader {
      on start { send io }
      on idle { send idle }
      on idle_callback {
        cancel io
  +     wait io
        send set_power D2 and wait
      }
    }

    device reader uses Reader

    scenario "the reader suspends with a read pending" { idle reader }
  `),
};

export const ioInLowPower: Rule<'io-in-low-power'> = {
  id: 'io-in-low-power',
  severity: 'error',
  title: 'Send I/O only in D0',
  explanation:
    'A driver may not touch its device outside D0, nor once it has asked to leave D0. Requests that arrive then ' +
    'have to wait in the driver until the device is powered up.',
  advice: 'Hold the request until the device is back in D0 with no power-down under way.',
  source: driverDocs('kernel/queuing-i-o-requests-while-a-device-is-sleeping'),
  assumption: 'The bus driver fails such I/O with STATUS_DEVICE_NOT_READY.',
  ...examples(`
    driver Reader {
      on idle { send idle }
      on idle_callback { send set_power D2 and wait }
      on activity {
  -     if state != D0 { send set_power D0 }
  +     if state != D0 { send set_power D0 and wait }
        send io
      }
    }

    device reader uses Reader

    scenario "a request arrives for the suspended reader" {
      idle reader
      activity reader
    }
  `),
};
