import assert from 'node:assert/strict';
import { formatText } from '../../server/src/language/format/format';
import { realFiles, times } from '../language/marked-source';

function formats(before: string, after: string) {
  assert.equal(formatText(before), after);
  assert.equal(formatText(after), after);
}

const keeps = (text: string) => formats(text, text);
const inScript = (statements: string) => `scenario "s" {\n  as a { ${statements} }\n}\n`;

describe('formatter: the style', () => {
  it('leaves the cases as they are', () => {
    for (const { name, text } of realFiles()) assert.equal(formatText(text), text, name);
  });

  it('indents by two spaces, and keeps at most one empty line', () => {
    formats(
      '\n\ndriver D\n{\n\n\ton idle{send idle;;\n\n\n\u00a0cancel   io;\n\n}}\n\n\n\ndevice a uses D',
      'driver D {\n  on idle {\n    send idle\n\n    cancel io\n  }\n}\n\ndevice a uses D\n',
    );
  });

  it('puts else and braces in line', () => {
    formats(
      'driver D { on idle {\nif a { return }\nelse\nif b\n{ }\nelse { return }\n} }',
      'driver D {\n  on idle {\n    if a {\n      return\n    } else if b { } else {\n      return\n    }\n  }\n}\n',
    );
  });

  it('spaces operators, but not signs, calls or units', () => {
    formats(
      inScript('if(! a . pending ( idle )&&n-1>- 2){n=-(n)- -1};send set_power(D2)and wait;assert(x) ,"a  b"'),
      inScript(
        'if (!a.pending(idle) && n - 1 > -2) { n = -(n) - -1 }; send set_power (D2) and wait; assert (x), "a  b"',
      ),
    );
    keeps('scenario “s” violates a-b, c-d0 { elapse 5s; elapse 1.5 ms; any 2 of { RESUME } }\n');
    keeps('device устройство { current D0 0x1 A }\n');
  });

  it('keeps steps that share a line, while they fit', () => {
    keeps('scenario "s" {\n  idle a; signal a\n  idle b; signal b\n}\n');
    formats(`scenario "s" {\n${times(20, () => 'idle a', ';')}\n}`, `scenario "s" {\n${'  idle a\n'.repeat(20)}}\n`);
  });

  it('opens a line of over 120 characters from the outside in', () => {
    const title = 'x'.repeat(87);
    keeps(`scenario "${title}" { race { resume } }\n`);
    formats(
      `scenario "${title}" { race { resume }; resume }`,
      `scenario "${title}" {\n  race { resume }\n  resume\n}\n`,
    );
  });

  it('keeps a break inside a condition or a header', () => {
    formats(
      'scenario "s"\nviolates a-b,\nc-d { expect a.x &&\nb.x }',
      'scenario "s"\n    violates a-b,\n    c-d {\n  expect a.x &&\n      b.x\n}\n',
    );
  });

  it('keeps each comment where it stands', () => {
    formats(
      '# top  \ndriver D {   // open\n\n# own\n\non idle # head\n{\nif a { } # then\nelse {\n# only\n}\n\n# last\n\n} }#end',
      '# top\ndriver D { // open\n  # own\n\n  on idle # head\n  {\n    if a { } # then\n    else {\n      # only\n    }\n\n    # last\n  }\n} #end\n',
    );
  });

  it('keeps the line ends and a byte order mark', () => {
    formats('\ufeffhub h {\r\ndevice a\n}', '\ufeffhub h {\r\n  device a\r\n}\r\n');
    formats('hub h {\rdevice a }', 'hub h {\r  device a\r}\r');
    formats(' \n\n', '');
  });

  it('refuses a file with a syntax error, but not one with an unknown name', () => {
    for (const text of ['driver D {', 'device', '"', 'device a\0']) assert.equal(formatText(text), undefined);
    formats('device a  uses Nobody', 'device a uses Nobody\n');
  });

  it('leaves a file alone that would no longer be read', () => {
    keeps('driver D { on idle { send set_power and; wait io\n} }');
    keeps(`${'hub h {\n'.repeat(99)}${'superspeed\n'.repeat(10_000)}${'}'.repeat(99)}`);
  });
});
