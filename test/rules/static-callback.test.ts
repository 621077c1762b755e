import { reports } from './helpers';

const WRONG_STATE = 'callback-wrong-state';
const EXTRA = 'callback-extra-power-irp';
const D2 = 'send set_power D2 and wait';

const callback = (body: string, members = '') => `driver A { ${members}\n on idle_callback { ${body} } }`;

describe('static rules: the idle callback', () => {
  it('reports every constant state but D2', () => {
    for (const state of ['D0', 'D1', 'D3', 'PowerDeviceD3'])
      reports(callback(`«send set_power ${state}»`), WRONG_STATE);
    reports(callback(D2));
    reports(callback('send set_power wanted', 'var wanted = D3'));
  });

  it('follows call, lock and atomic, and not work', () => {
    reports(callback('lock power { call off }', 'routine off { atomic { «send set_power D3» } }'), WRONG_STATE);
    reports(callback(`${D2}; work { call off; wait idle }`, 'routine off { send set_power D3 }'));
  });

  it('trusts a condition in a routine that system sleep calls too', () => {
    const down = `routine down { if system == S0 { ${D2} } else { send set_power D3 and wait } }`;
    reports(callback('call down', `${down}\n on sleep { call down }`));
  });

  it('lets function suspend ask for D3, and for nothing else', () => {
    const tree = '\ncomposite dock { superspeed; function disk uses A }';
    reports(callback('send set_power D3') + tree);
    reports(callback('«send set_power D1»') + tree, WRONG_STATE);
    reports(callback('«send set_power D3»') + tree, WRONG_STATE, { windows: '7' });
    reports(callback('«send set_power D3»') + tree.replace('superspeed;', ''), WRONG_STATE);
  });

  it('reports a wait for the idle request, and for no other', () => {
    reports(callback('wait io; wait wait_wake; if can_wake { «wait idle» }'), 'callback-waits-for-idle');
  });

  it('reports a set-power IRP that has another before it on every path', () => {
    reports(callback(`${D2}; «${D2}»; «${D2}»`), EXTRA);
    reports(callback(`if can_wake { ${D2} } else { ${D2} }; «${D2}»`), EXTRA);
    reports(callback(`if can_wake { ${D2} } else { return }; «${D2}»`), EXTRA);
    reports(callback(`${D2}; if can_wake { «${D2}» }`), EXTRA);
    reports(callback(`${D2}; «send set_power D0»`), [WRONG_STATE, EXTRA]);
  });

  it('does not report one that may be the first', () => {
    reports(callback(`if can_wake { ${D2} } else { ${D2} }`));
    reports(callback(`if can_wake { ${D2}; return }; ${D2}`));
    reports(callback(`if can_wake { ${D2} }; if !can_wake { ${D2} }`));
    reports(callback(`while state == D0 { ${D2} }`));
    reports(callback(`work { ${D2} }; ${D2}`));
    reports(callback(`call down; ${D2}`, `routine down { if can_wake { return }; ${D2} }`));
  });

  it('counts across calls', () => {
    reports(callback(`call down; «${D2}»`, `routine down { ${D2}; return }`), EXTRA);
    reports(callback('call down; call down', `routine down { «${D2}» }`), EXTRA);
  });

  it('takes a send after a failed allocation for a retry', () => {
    const failed = 'last(set_power) == STATUS_INSUFFICIENT_RESOURCES';
    reports(callback(`${D2}; if ${failed} { ${D2} }`));
    reports(callback(`${D2}; while state == D0 { ${D2} }`));
    reports(callback(`${D2}; if state == D2 { return }; ${D2}`));
    reports(callback(`${D2}; if ${failed} { cancel idle }; «${D2}»`), EXTRA);
  });
});
