import { examples, type Rule, WAIT_WAKE_PAGE } from '../rule';

export const wakeNotInD0: Rule<'wake-not-in-d0'> = {
  id: 'wake-not-in-d0',
  severity: 'error',
  title: 'Send the wait/wake IRP only in D0',
  explanation:
    'Remote wake is enabled in the device on its way out of D0. A wait/wake IRP sent afterwards comes too late, ' +
    'and from a state deeper than `device_wake` it fails with STATUS_INVALID_DEVICE_STATE.',
  advice: 'Send the wait/wake IRP while the device is in D0, before powering it down.',
  source: WAIT_WAKE_PAGE,
  ...examples(`
    driver Keyboard {
      on idle {
  +     send wait_wake
        send set_power D2 and wait
  -     send wait_wake
      }
    }

    device kbd uses Keyboard { device_wake D2 }

    scenario "the keyboard suspends" { idle kbd }
  `),
};

export const wakeDuringPowerIrp: Rule<'wake-during-power-irp'> = {
  id: 'wake-during-power-irp',
  severity: 'warning',
  title: 'Do not arm during a power transition',
  explanation:
    'A wait/wake IRP should not be sent while another power IRP is active in the stack: whether the device ends ' +
    'up armed then depends on which of the two the bus driver sees first.',
  advice: 'Wait for the set-power IRP to complete before sending the wait/wake IRP.',
  source: WAIT_WAKE_PAGE,
  assumption: "Only the driver's own device set-power IRPs count, so it may arm while it holds the system IRP.",
  ...examples(`
    driver Keyboard {
      on start {
  -     send set_power D0
  +     send set_power D0 and wait
        send wait_wake
      }
    }

    device kbd uses Keyboard { device_wake D2 }

    scenario "the keyboard starts armed" { expect kbd.pending(wait_wake) }
  `),
};

export const wakeAlreadyPending: Rule<'wake-already-pending'> = {
  id: 'wake-already-pending',
  severity: 'error',
  title: 'Keep one wait/wake IRP at a time',
  explanation:
    'The bus driver holds one wait/wake IRP for each device, and fails a second with STATUS_DEVICE_BUSY. The first ' +
    'stays held across suspends and resumes, until the device signals or the driver cancels it.',
  advice: 'Send a wait/wake IRP only when none is pending.',
  source: WAIT_WAKE_PAGE,
  ...examples(`
    driver Keyboard {
      on start { send wait_wake }
      on idle { send idle }
      on idle_callback {
  -     send wait_wake
  +     if !pending(wait_wake) { send wait_wake }
        send set_power D2 and wait
      }
    }

    device kbd uses Keyboard { device_wake D2 }

    scenario "the keyboard suspends" { idle kbd }
  `),
};

export const wakeUnsupported: Rule<'wake-unsupported'> = {
  id: 'wake-unsupported',
  severity: 'warning',
  title: 'Arm only for what the device can do',
  explanation:
    'A wait/wake IRP fails with STATUS_NOT_SUPPORTED on a device that cannot wake, and with ' +
    'STATUS_INVALID_DEVICE_STATE when it names a system state deeper than `system_wake`. The device is left unarmed.',
  advice: "Check DeviceWake and SystemWake in the device's capabilities, and arm only within them.",
  source: WAIT_WAKE_PAGE,
  ...examples(`
    driver Keyboard {
  -   on start { send wait_wake S4 }
  +   on start { if can_wake { send wait_wake system_wake } }
    }

    device kbd uses Keyboard { device_wake D2; system_wake S3 }

    scenario "the keyboard starts" { expect kbd.state == D0 }
  `),
};
