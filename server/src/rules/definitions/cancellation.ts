import { driverDocs, examples, type Rule } from '../rule';

export const cancelNotOwner: Rule<'cancel-not-owner'> = {
  id: 'cancel-not-owner',
  severity: 'error',
  title: 'Cancel only the IRPs that you sent',
  explanation:
    "Only the driver that sent an IRP knows whether its pointer is still good. A parent's wait/wake IRP also " +
    "serves its other children: the parent cancels it by itself once the last child's is gone.",
  advice: 'Cancel only your own IRP, and leave the others to the drivers that sent them.',
  source: driverDocs('kernel/canceling-a-wait-wake-irp'),
  ...examples(`
    driver Keyboard {
      on start { send wait_wake }
      on stop {
        cancel wait_wake
  -     cancel dock.wait_wake
      }
    }

    hub dock {
      device kbd uses Keyboard { device_wake D2 }
    }

    scenario "stopping the keyboard disarms the hub" {
      stop kbd
      expect !dock.pending(wait_wake)
    }
  `),
};

export const cancelFreedIrp: Rule<'cancel-freed-irp'> = {
  id: 'cancel-freed-irp',
  severity: 'error',
  title: 'Never cancel an IRP that may have been freed',
  explanation:
    'An IRP can complete, and be freed, between the test of its stored pointer and the call of IoCancelIrp, which ' +
    'then writes to freed memory. `cancel … raw` is that bare call; a plain `cancel` stands for the safe handshake.',
  advice: 'Agree with the completion routine on who owns the IRP, by an interlocked exchange, before IoCancelIrp.',
  source: driverDocs('kernel/different-ways-of-handling-irps-cheat-sheet'),
  ...examples(`
    driver Keyboard {
      on idle { send wait_wake; send set_power D2 and wait }
      on wake_complete { if status == STATUS_SUCCESS { send set_power D0 } }
  -   on stop { if pending(wait_wake) { cancel wait_wake raw } }
  +   on stop { cancel wait_wake }
    }

    device kbd uses Keyboard { device_wake D2 }

    scenario "a key press during the stop" {
      idle kbd
      race { stop kbd; signal kbd }
    }
  `),
};
