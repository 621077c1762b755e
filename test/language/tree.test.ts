import assert from 'node:assert/strict';
import { clean, times, underlines } from './marked-source';

function outline(text: string) {
  const { nodes } = clean(text);
  nodes.forEach((node, index) => assert.equal(node.index, index));
  return nodes.map(({ name, parent }) => (parent ? `${parent.name}>${name}` : name)).join(' ');
}

describe('language: the tree', () => {
  it('implies only the nodes that are needed', () => {
    assert.equal(outline(''), '');
    assert.equal(outline('controller c { hub r }'), 'pci0 pci0>c c>r');
    assert.equal(outline('hub h { device a }; device b'), 'pci0 pci0>hc0 hc0>root0 root0>h h>a root0>b');
  });

  it('lets a written node stand in for the implied one of its name and kind', () => {
    assert.equal(outline('device a; controller hc0 { selective_suspend off }'), 'pci0 pci0>hc0 hc0>root0 root0>a');
    assert.equal(outline('pci pci0 { acpi_filter }; controller c'), 'pci0 pci0>c');
    underlines('device «hc0»', 'duplicate-name');
    underlines('hub «root0» { device a }', 'duplicate-name');
  });

  it('reads properties', () => {
    const [, controller, , composite, leaf] = clean(`controller c { acpi_filter; selective_suspend off
      hub r { composite k { superspeed; function f { device_wake D2; system_wake S3; filter Up; filter low } } } }`).nodes;
    assert.ok(controller.acpiFilter && controller.selectiveSuspendOff && composite.superspeed);
    assert.deepEqual([leaf.deviceWake, leaf.systemWake, leaf.filters], [2, 3, ['Up', 'low']]);
  });

  it('refuses nodes and properties in the wrong place', () => {
    underlines('«function f»; device d { «device e» }; controller c { hub a; «hub b»; «device g» }', 'misplaced-node');
    underlines('hub h { «device_wake D2»; «selective_suspend off» }; device d { «acpi_filter» }', 'misplaced-property');
    underlines('driver A { }; hub h uses «A»', 'wrong-node-kind');
    underlines('device d { device_wake «S3» }', 'type-mismatch');
  });

  it('refuses duplicates', () => {
    underlines('device a; hub h { device «A» }', 'duplicate-name');
    underlines('windows 7; windows «xp»; device d { device_wake D1; «device_wake D2» }', 'duplicate-setting');
  });

  it('allows 127 devices on each controller, counting hubs and not functions', () => {
    const full = `hub h { composite c { function f; function g } }\n${times(125, i => `device d${i}`)}`;
    clean(`${full}\ncontroller other { hub r { device more } }`);
    underlines(`${full}\n«device more»\ndevice yet_more`, 'usb-limit');
  });

  it('allows five external hubs in a row', () => {
    const inFiveHubs = (text: string) => `${times(5, i => `hub h${i} {`)} ${text} }}}}}`;
    clean(inFiveHubs('device d'));
    underlines(inFiveHubs('«hub sixth» { hub seventh }'), 'usb-limit');
  });
});

describe('language: scenarios', () => {
  it('reads the header and every step', () => {
    const { windows, scenarios } = clean(`windows Vista; device d
      scenario "all" violates deadlock,
        io-in-low-power {
        idle d; activity d; signal d; data d; sleep S4; resume; stop root0; start d; remove d; unplug hc0; elapse 1s
        fault d arming; as d { }; expect true; race { resume }; steps { }; choose { resume }; any 2 of { }; repeat 3 { } }`);
    assert.deepEqual([windows, scenarios[0].violates], ['vista', ['deadlock', 'io-in-low-power']]);
    assert.equal(
      scenarios[0].steps.map(step => step.kind).join(' '),
      'idle activity signal data sleep resume stop start remove unplug elapse fault as expect race steps choose any repeat',
    );
  });

  it('allows `expect` only where the machine settles', () => {
    clean('scenario "x" { repeat 2 { choose { steps { expect true } } } }');
    underlines('scenario "x" { race { steps { «expect true» } }; any 1 of { «expect true» } }', 'misplaced-expect');
  });

  it('refuses what cannot be run', () => {
    underlines('hub h; scenario "x" { idle «h»; as «h» { } }', 'wrong-node-kind');
    underlines('scenario "x" { «sleep S0»; repeat «1.5» { } }', 'invalid-value');
    underlines('scenario "x" { }; scenario «"X"» { }', 'duplicate-name');
    underlines('windows «95»', 'unknown-name');
  });
});
