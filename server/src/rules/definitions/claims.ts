import { examples, type Rule } from '../rule';

export const assertionFailed: Rule<'assertion-failed'> = {
  id: 'assertion-failed',
  severity: 'error',
  title: 'An assert holds whenever it runs',
  explanation:
    'An `assert` states what the driver takes for granted at that line. It is checked each time the line runs, in ' +
    'every ordering.',
  advice: 'Handle this case in the driver, or correct the assertion.',
  ...examples(`
    driver Reader {
      on idle { send idle }
      on idle_callback { send set_power D2 and wait }
      on activity {
  -     send set_power D0
  +     send set_power D0 and wait
        assert state == D0
      }
    }

    device reader uses Reader

    scenario "a request arrives for the suspended reader" {
      idle reader
      activity reader
    }
  `),
};

export const expectationFailed: Rule<'expectation-failed'> = {
  id: 'expectation-failed',
  severity: 'error',
  title: 'An expect holds in every ordering',
  explanation:
    'An `expect` states what is true once the steps before it have settled. One ordering in which it is false ' +
    'breaks the rule.',
  advice: 'Follow the trace to where it leaves what you expected, and mend the driver or the expectation.',
  ...examples(`
    driver Reader {
      on idle { send idle }
      on idle_callback { send set_power D2 and wait }
    }

    device left uses Reader
    device right uses Reader

    scenario "the controller suspends once every device has" {
      idle left
  +   idle right
      expect hc0.suspended
    }
  `),
};
