import assert from 'node:assert/strict';
import { BUS_LINE, fixture, imported, treeLine } from './helpers';

const WAKES = 'device_wake D2; system_wake S3';

describe('importing UsbTreeView', () => {
  const report = fixture('usbtreeview');
  const between = (from, to) => report.slice(report.indexOf(from), report.indexOf(to));

  it('reads a whole machine', () => {
    const { format, tree, program, comments } = imported(report);
    assert.equal(format, 'UsbTreeView');
    assert.equal(program.windows, '10');
    assert.deepEqual(tree, [
      'controller bus1',
      '  hub root1',
      '    hub hub1_2',
      '      composite plover_headset',
      '        function plover_headset_audio uses always_on { device_wake D2; system_wake S4; current D0 50mA }',
      '        function plover_headset_input uses hid { device_wake D2; system_wake S4; current D0 50mA }',
      '    device wren_mouse uses always_on { device_wake D2; system_wake S4; current D0 50mA }',
      '    composite osprey_camera',
      '      superspeed',
      '      function osprey_camera_camera uses wdm { current D0 448mA }',
      '      function osprey_camera_application uses winusb { current D0 448mA }',
      'controller bus2',
      '  selective_suspend off',
      '  hub root2',
      '    device tern_logger uses kmdf { device_wake D2; system_wake S0; current D0 200mA }',
    ]);
    assert.match(comments, /SelectiveSuspendEnabled is 0/);
    assert.match(comments, /could not enumerate \(1\)/);
    assert.doesNotMatch(comments, /PLV77Q21|BENCH-PC/i);
  });

  it("gives one device the hubs of its port chain, and guesses the controller's part", () => {
    const { tree, comments } = imported(between('Port Chain               : 1-2-1', 'Port Chain               : 1-3'));
    assert.deepEqual(tree.slice(2, 4), ['    hub hub1_2', '      composite plover_headset']);
    assert.match(comments, /only in a port chain/);
    assert.match(comments, /Guess: what has remote wake can wake the system from S3/);
  });

  it('makes what it can of a summary alone', () => {
    const { tree } = imported(between('============ Summary', 'Device Description       : USB Composite'));
    assert.equal(tree.at(-1), '    device plover_headset uses always_on { current D0 100mA }');
  });

  it('takes functions and wake from Windows where the descriptors are cut off', () => {
    const { tree } = imported(between('============ Summary', '0x01 (Full-Speed)'));
    assert.deepEqual(tree.slice(3), [
      `      function plover_headset_audio uses always_on { ${WAKES}; current D0 50mA }`,
      `      function plover_headset_input uses hid { ${WAKES}; current D0 50mA }`,
    ]);
  });

  it('reads functions that have blocks of their own', () => {
    const blocks = report.replace(/^ Child Device \d +:/gm, '++++++ Device Information ++++++\nDevice Description :');
    assert.notEqual(blocks, report);
    assert.equal(imported(blocks).text, imported(report).text);
  });

  it('reads the same text inside its XML export', () => {
    const escaped = report.replaceAll('&', '&amp;').replaceAll('"', '&quot;').replaceAll('\n', '&#xD;&#xA;');
    const xml = `<UsbTreeViewReport>\n<node>\n<text>\n${escaped}</text>\n</node>\n</UsbTreeViewReport>\n`;
    assert.equal(imported(xml).text, imported(report).text);
  });

  it('tells Windows 11 by its build, and leaves XP for the user to choose', () => {
    assert.equal(imported(report.replace('19045', '22631')).program.windows, '11');
    const { program, comments } = imported(report.replace('NT10.0 Build 19045', 'NT5.1 Build 2600'));
    assert.equal(program.windows, '7');
    assert.match(comments, /from 'windows xp'/);
  });
});

describe('importing USBView', () => {
  const report = fixture('usbview');

  it('rebuilds the hubs from their counts of ports', () => {
    const { format, tree, comments } = imported(report);
    assert.equal(format, 'USBView');
    assert.deepEqual(tree, [
      'controller bus1',
      '  hub root1',
      '    hub hub1_2',
      '      hub hub1_2_2',
      `        device finch_keyboard uses hid { ${WAKES}; current D0 100mA }`,
      '    composite rook_probe',
      '      function rook_probe_serial uses always_on { current D0 75mA }',
      '      function rook_probe_vendor uses kmdf { current D0 75mA }',
      '    device stork_disk uses kmdf { current D0 896mA }',
    ]);
    assert.match(comments, /It was in D2/);
    assert.match(comments, /could not enumerate \(1\)/);
    assert.doesNotMatch(comments, /55102|from S3/);
  });

  it('reads several controllers', () => {
    const controllers = imported(report + report).tree.filter(line => line.startsWith('controller'));
    assert.deepEqual(controllers, ['controller bus1', 'controller bus2']);
  });

  it('tells devices apart that were copied without their ports', () => {
    const one = report.slice(report.indexOf('===>Device Descriptor'), report.indexOf('[Port2]\n\nConnection'));
    assert.deepEqual(imported(one + one).tree.slice(2), [
      `    device finch_keyboard uses hid { ${WAKES}; current D0 100mA }`,
      `    device finch_keyboard_2 uses hid { ${WAKES}; current D0 100mA }`,
    ]);
  });
});

describe('importing lsusb', () => {
  it('takes the tree from -t, and guesses the rest', () => {
    const { format, tree, comments } = imported(fixture('lsusb-t'));
    assert.equal(format, 'lsusb -t');
    assert.deepEqual(tree, [
      'controller bus1',
      '  hub root1',
      '    hub hub1_3',
      '      composite composite1_3_2',
      `        function composite1_3_2_input uses hid { ${WAKES} }`,
      `        function composite1_3_2_input_2 uses hid { ${WAKES} }`,
      '    device bluetooth1_7 uses wdm',
      '    device camera1_1 uses wdm',
    ]);
    assert.match(comments, /Guess: Linux's buses 1 and 2 are one xHCI controller/);
    assert.match(comments, /Guess: it can wake/);
  });

  it('takes descriptors from -v, and puts all on the root hub', () => {
    const { format, tree, comments } = imported(fixture('lsusb-v'));
    assert.equal(format, 'lsusb -v');
    assert.deepEqual(
      tree.filter(line => /^ {4}\w/.test(line)).map(line => line.trim().split(' ')[1]),
      ['kestrel_camera', 'lark_labs_receiver', 'hub1', 'swift_radio'],
    );
    assert.match(comments, /Guess: on the root hub/);
  });

  it('joins the two, in either order', () => {
    const { format, text, tree, comments } = imported(fixture('lsusb-t') + fixture('lsusb-v'));
    assert.equal(format, 'lsusb -t and lsusb -v');
    assert.deepEqual(tree.slice(2), [
      '    hub hub1_3',
      '      composite lark_labs_receiver',
      `        function lark_labs_receiver_keyboard uses hid { ${WAKES}; current D0 49mA }`,
      `        function lark_labs_receiver_mouse uses hid { ${WAKES}; current D0 49mA }`,
      `    device swift_radio uses wdm { ${WAKES}; current D0 100mA }`,
      '    composite kestrel_camera',
      '      superspeed',
      '      function kestrel_camera_camera uses wdm { current D0 256mA }',
      '      function kestrel_camera_camera_2 uses wdm { current D0 256mA }',
    ]);
    assert.doesNotMatch(comments, /on the root hub|does not say|KC20931/);
    assert.equal(imported(fixture('lsusb-v') + fixture('lsusb-t')).text, text);
  });

  it('takes names from -tvv and from the plain list', () => {
    const device = BUS_LINE + treeLine(1, 2, 'Printer');
    const details = '        ID f00d:0031 Ibis\n        /sys/bus/usb/devices/1-1\n';
    const strings = '        Manufacturer=Ibis Product=Quill QP4471 Serial=QP4471\n';
    assert.match(imported(device + details + strings).text, /"Quill", f00d:0031\n[^]*device quill uses always_on/);
    assert.match(imported(`Bus 001 Device 002: ID f00d:0031 Ibis\n${device}`).text, /device ibis uses always_on/);
  });

  it('reads old abbreviations, and goes by the driver where the class says nothing', () => {
    const kinds = [
      ['stor.'],
      ['HID'],
      ['[unknown]', 'uvcvideo'],
      ['vend.', 'ftdi_sio'],
      ['vend.', '[none]'],
      ['vend.'],
    ];
    const { tree } = imported(BUS_LINE + kinds.map(([name, driver], at) => treeLine(1, at + 2, name, driver)).join(''));
    assert.deepEqual(
      tree.slice(2).map(line => line.trim().split(' ')[3]),
      ['always_on', 'hid', 'wdm', 'always_on', 'winusb', 'kmdf'],
    );
  });

  it('keeps two devices apart that had one address at different times', () => {
    const listed = 'Bus 001 Device 002: ID f00d:0001 Dodo Mouse\nBus 001 Device 002: ID f00d:0002 Emu Hub\n';
    assert.deepEqual(imported(BUS_LINE + listed).tree.slice(2), [
      `    device dodo_mouse uses hid { ${WAKES} }`,
      '    hub hub1',
    ]);
  });

  it('says so when the indents are lost', () => {
    assert.match(imported(fixture('lsusb-t').replace(/^ +/gm, '')).comments, /lost its indents/);
  });
});
