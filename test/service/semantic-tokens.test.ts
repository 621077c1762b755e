import assert from 'node:assert/strict';
import { TOKEN_LEGEND } from '../../server/src/service';
import { load, plainService, service } from './helpers';

const LINES = [
  'driver idle { # 注释',
  '  timer t { }; on idle { if state != D0 { send idle }; start t after 5s } }',
  'device hub uses idle',
];

function colours(from: typeof service) {
  const { data } = from.semanticTokens(load(LINES.join('\r\n')));
  const found = [];
  for (let at = 0, line = 0, column = 0; at < data.length; at += 5) {
    line += data[at];
    column = data[at + 1] + (data[at] === 0 ? column : 0);
    found.push(`${LINES[line].slice(column, column + data[at + 2])}:${TOKEN_LEGEND.tokenTypes[data[at + 3]]}`);
  }
  return found.join(' ');
}

describe('semantic tokens', () => {
  it("colour the user's names, even those spelt like keywords", () => {
    assert.equal(colours(service), 'idle:class t:function t:function hub:variable idle:class');
  });

  it('colour all the rest too for an editor that has no grammar', () => {
    assert.equal(
      colours(plainService),
      'driver:keyword idle:class # 注释:comment timer:keyword t:function on:keyword idle:event if:keyword ' +
        'state:property !=:operator D0:enumMember send:keyword idle:type start:keyword t:function after:keyword ' +
        '5:number s:number device:keyword hub:variable uses:keyword idle:class',
    );
  });
});
