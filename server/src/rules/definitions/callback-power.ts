import { examples, type Rule, SELECTIVE_SUSPEND_PAGE } from '../rule';

export const callbackWrongState: Rule<'callback-wrong-state'> = {
  id: 'callback-wrong-state',
  severity: 'error',
  title: 'Ask only for D2 in the idle callback',
  explanation:
    'The one transition allowed in the idle callback is from D0 to D2. D3 ends the idle request and disarms the ' +
    'device, and on XP any state but D2 cancels the idle requests of every device on the controller.',
  advice: 'Request D2 here, and make any other transition outside the callback.',
  source: SELECTIVE_SUSPEND_PAGE,
  assumption: 'D3 is accepted for a function of a `superspeed` composite on Windows 8 and later.',
  ...examples(`
    driver Reader {
      on idle { send idle }
  -   on idle_callback { send set_power D3 and wait }
  +   on idle_callback { send set_power D2 and wait }
    }

    device reader uses Reader

    scenario "the reader suspends" { idle reader }
  `),
};

export const callbackExtraPowerIrp: Rule<'callback-extra-power-irp'> = {
  id: 'callback-extra-power-irp',
  severity: 'error',
  title: 'Send one set-power IRP from the idle callback',
  explanation:
    'The idle callback may request one power IRP. A second often hides in a helper routine, or in a base driver ' +
    'that has powered the device down already.',
  advice: 'Request D2 once, and leave any further transition until the callback has returned.',
  source: SELECTIVE_SUSPEND_PAGE,
  assumption: 'Only set-power IRPs count, since the same page has the callback send a wait/wake IRP too.',
  ...examples(`
    driver Reader {
      routine power_down {
        cancel io
        wait io
        send set_power D2 and wait
      }
      on idle { send idle }
      on idle_callback {
        call power_down
  -     send set_power D2 and wait
      }
    }

    device reader uses Reader

    scenario "the reader suspends" { idle reader }
  `),
};

export const callbackReturnsEarly: Rule<'callback-returns-early'> = {
  id: 'callback-returns-early',
  severity: 'error',
  title: 'Stay in the idle callback until D2 is reached',
  explanation:
    'The bus driver takes the return of the callback to mean that the device is powered down. With the set-power ' +
    'IRP still pending, it goes on while the device is in D0. The callback runs at PASSIVE_LEVEL, so it may block.',
  advice: 'Wait for the set-power IRP to complete before returning from the callback.',
  source: SELECTIVE_SUSPEND_PAGE,
  ...examples(`
    driver Reader {
      on idle { send idle }
  -   on idle_callback { send set_power D2 }
  +   on idle_callback { send set_power D2 and wait }
    }

    device reader uses Reader

    scenario "the reader suspends" { idle reader }
  `),
};

export const callbackNoPowerDown: Rule<'callback-no-power-down'> = {
  id: 'callback-no-power-down',
  severity: 'error',
  title: 'Power down whenever the idle callback runs',
  explanation:
    'Once the callback is called it has to take the device to D2, even if new work has arrived and the idle request ' +
    'was cancelled. The driver powers up again afterwards. A request that fails for want of memory counts as a try, ' +
    'and a device that is gone is exempt.',
  advice: 'Request D2 on every path through the callback, and return to D0 afterwards if the device is needed.',
  source: SELECTIVE_SUSPEND_PAGE,
  ...examples(`
    driver Reader {
      var needed = false
      on idle { if !needed { send idle } }
      on activity { needed = true; cancel idle }
      on idle_callback {
  -     if needed { return }
        send set_power D2 and wait
      }
      on idle_complete { if state != D0 { send set_power D0 } }
    }

    device reader uses Reader

    scenario "a request arrives just before the callback" {
      race { idle reader; activity reader }
    }
  `),
};
