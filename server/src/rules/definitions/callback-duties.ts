import { examples, type Rule, SELECTIVE_SUSPEND_PAGE } from '../rule';

export const callbackWaitsForIdle: Rule<'callback-waits-for-idle'> = {
  id: 'callback-waits-for-idle',
  severity: 'error',
  title: 'Never wait for the idle request inside its callback',
  explanation:
    'The bus driver completes the idle request only after its callback has returned, cancelled or not. A callback ' +
    'that waits for the completion waits for itself, and hangs.',
  advice: 'Return from the callback, and do the rest in the completion routine of the idle request.',
  source: SELECTIVE_SUSPEND_PAGE,
  wrongAlsoBreaks: ['deadlock'],
  ...examples(`
    driver Reader {
      on idle { send idle }
      on idle_callback {
        send set_power D2 and wait
        if last(set_power) == STATUS_INSUFFICIENT_RESOURCES {
          cancel idle
  -       wait idle
        }
      }
    }

    device reader uses Reader

    scenario "no memory for the power IRP" {
      fault reader allocation
      idle reader
    }
  `),
};

export const callbackKeepsIdleIrp: Rule<'callback-keeps-idle-irp'> = {
  id: 'callback-keeps-idle-irp',
  severity: 'warning',
  title: 'Cancel the idle request when the power IRP cannot be had',
  explanation:
    'The callback is called once for each idle request. If PoRequestPowerIrp fails and the request stays held, the ' +
    'device stays in D0, no second callback comes, and a new request is refused as busy.',
  advice: 'When the power IRP cannot be allocated, cancel the idle request and return.',
  source: SELECTIVE_SUSPEND_PAGE,
  ...examples(`
    driver Reader {
      on idle { send idle }
      on idle_callback {
        send set_power D2 and wait
  +     if last(set_power) == STATUS_INSUFFICIENT_RESOURCES { cancel idle }
      }
    }

    device reader uses Reader

    scenario "no memory for the power IRP" {
      fault reader allocation
      idle reader
    }
  `),
};

export const callbackWakeNotArmed: Rule<'callback-wake-not-armed'> = {
  id: 'callback-wake-not-armed',
  severity: 'warning',
  title: 'Arm a device that can wake before suspending it',
  explanation:
    'The bus driver enables remote wake as the device enters D2, and only if a wait/wake IRP is held by then. ' +
    'Without one, a key press or an incoming call is lost. If the device need not wake, `allow` this rule.',
  advice: 'Send a wait/wake IRP, unless one is pending, before requesting D2.',
  source: SELECTIVE_SUSPEND_PAGE,
  ...examples(`
    driver Keyboard {
      on idle { send idle }
      on idle_callback {
  +     if !pending(wait_wake) { send wait_wake }
        send set_power D2 and wait
      }
    }

    device kbd uses Keyboard { device_wake D2 }

    scenario "the keyboard suspends" { idle kbd }
  `),
};
