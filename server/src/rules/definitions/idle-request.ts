import { examples, type Rule, SELECTIVE_SUSPEND_PAGE } from '../rule';

export const idleNotInD0: Rule<'idle-not-in-d0'> = {
  id: 'idle-not-in-d0',
  severity: 'error',
  title: 'Send the idle request only in D0',
  explanation:
    'An idle request asks the bus driver for permission to leave D0, so it means nothing for a device that has ' +
    'already left. The usual cause is an idle timer that keeps running while the device is powered down.',
  advice: 'Check that the device is in D0 before submitting the idle request.',
  source: SELECTIVE_SUSPEND_PAGE,
  assumption: 'The bus driver fails such a request with STATUS_INVALID_DEVICE_REQUEST.',
  ...examples(`
    driver Reader {
  -   on idle { if !pending(idle) { send idle } }
  +   on idle { if state == D0 && !pending(idle) { send idle } }
      on idle_callback { send set_power D2 and wait }
    }

    device reader uses Reader

    scenario "the idle timer fires while the device is off" {
      as reader { send set_power D3 and wait }
      idle reader
    }
  `),
};

export const idleAlreadyPending: Rule<'idle-already-pending'> = {
  id: 'idle-already-pending',
  severity: 'error',
  title: 'Keep one idle request at a time',
  explanation:
    'The bus driver holds one idle request for each device stack, and fails a second with STATUS_DEVICE_BUSY. A ' +
    'request can stay held in D0 for a long time, for instance while another function of the same composite is busy.',
  advice: 'Submit a new idle request only after the previous one has completed.',
  source: SELECTIVE_SUSPEND_PAGE,
  ...examples(`
    driver Buttons {
  -   on idle { if state == D0 { send idle } }
  +   on idle { if state == D0 && !pending(idle) { send idle } }
      on idle_callback { send set_power D2 and wait }
    }

    composite headset {
      function audio
      function buttons uses Buttons
    }

    scenario "the idle timer fires twice while the audio plays" {
      idle buttons
      idle buttons
    }
  `),
};

export const idleIrpRequired: Rule<'idle-irp-required'> = {
  id: 'idle-irp-required',
  severity: 'error',
  title: 'Suspend through the idle request where Windows needs it',
  explanation:
    'While the system is in S0, two kinds of driver may power down only from the idle callback: every driver on ' +
    'Windows XP and Server 2003, and the driver of a USB 2 composite function that is armed for wake. On XP a bare ' +
    'set-power IRP keeps the other devices from suspending. In a composite the port stays up, and the wake is lost.',
  advice: 'Submit an idle request, and ask for D2 from its callback.',
  source: SELECTIVE_SUSPEND_PAGE,
  assumption: 'Server 2003 behaves as XP.',
  ...examples(`
    windows xp

    driver Reader {
  -   on idle { send set_power D2 and wait }
  +   on idle { send idle }
  +   on idle_callback { send set_power D2 and wait }
    }

    device reader uses Reader

    scenario "the reader suspends" { idle reader }
  `),
};

export const idleCompleteWithoutD0: Rule<'idle-complete-without-d0'> = {
  id: 'idle-complete-without-d0',
  severity: 'warning',
  title: 'Return to D0 when the idle request ends',
  explanation:
    'Completing the idle request does not power the device up. If it completes in S0 with the device in low power, ' +
    'and the driver never asks for D0, the device stays suspended with no request behind it. ' +
    'STATUS_POWER_STATE_INVALID is exempt: it means that the driver asked for D3.',
  advice: 'Request D0, without waiting for it, from the completion routine of the idle request.',
  source: SELECTIVE_SUSPEND_PAGE,
  assumption:
    'STATUS_DEVICE_BUSY and STATUS_INVALID_DEVICE_REQUEST are exempt too, since the bus never held those requests.',
  ...examples(`
    driver Reader {
      on idle { send idle }
      on idle_callback { send set_power D2 and wait }
      on activity { cancel idle }
  +   on idle_complete {
  +     if status != STATUS_POWER_STATE_INVALID && state != D0 { send set_power D0 }
  +   }
    }

    device reader uses Reader

    scenario "a request arrives for the suspended reader" {
      idle reader
      activity reader
    }
  `),
};
