import { driverDocs, examples, type Rule, WAIT_WAKE_PAGE } from '../rule';

export const wakeWithoutD0: Rule<'wake-without-d0'> = {
  id: 'wake-without-d0',
  severity: 'error',
  title: 'Return to D0 after a wake signal',
  explanation:
    'A wake signal completes the wait/wake IRP and changes no power state. Until the driver asks for D0, the ' +
    'device stays in low power, now unarmed, and whatever it woke for goes unserved.',
  advice: 'Request D0 when the wait/wake IRP completes with STATUS_SUCCESS.',
  source: WAIT_WAKE_PAGE,
  ...examples(`
    driver Keyboard {
      on idle { send idle }
      on idle_callback { send wait_wake; send set_power D2 and wait }
  +   on wake_complete { if status == STATUS_SUCCESS { send set_power D0 } }
    }

    device kbd uses Keyboard { device_wake D2 }

    scenario "a key press on the suspended keyboard" {
      idle kbd
      signal kbd
    }
  `),
};

export const wakeNotCancelled: Rule<'wake-not-cancelled'> = {
  id: 'wake-not-cancelled',
  severity: 'error',
  title: 'Cancel the wait/wake IRP when it can no longer be honoured',
  explanation:
    'The driver has to cancel its wait/wake IRP before `on stop` or `on remove` returns, before the device enters ' +
    'D3 or a state deeper than `device_wake`, and before the system sleeps deeper than the state that the IRP names.',
  advice: 'Cancel the wait/wake IRP before a stop, a removal, or a state too deep to wake from.',
  source: driverDocs('kernel/canceling-a-wait-wake-irp'),
  assumption: 'One that is still held when the device object is deleted ends with STATUS_NO_SUCH_DEVICE.',
  ...examples(`
    driver Keyboard {
      on start { send wait_wake }
  +   on stop { cancel wait_wake }
    }

    device kbd uses Keyboard { device_wake D2 }

    scenario "the keyboard is stopped" { stop kbd }
  `),
};
