import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../../scripts/lib/processes.mjs';
import { EXPORT_FORMATS, exportTrace } from '../../server/src/trace/export';
import { buildSequence } from '../../server/src/trace/sequence/model';
import { usePages } from './page';
import { awkward, AWKWARD_TITLE, caseTraces, lockRace, wakeChain } from './traces';

const built = (name: string) => readFileSync(join(root, 'dist', name), 'utf8');
const exported = (trace, format) =>
  exportTrace(trace, format, { script: built('timeline.js'), style: built('timeline.css') });

describe('the exports, in a browser', () => {
  const open = usePages();
  let folder: string;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'usbpower-export-'))));
  after(() => rmSync(folder, { recursive: true, force: true }));

  async function openFile(trace, format: 'html' | 'svg') {
    const page = await open();
    const path = join(folder, `run.${format}`);
    const requests: string[] = [];
    writeFileSync(path, exported(trace, format));
    page.page.on('request', request => requests.push(request.url()));
    await page.page.goto(pathToFileURL(path).href);
    await page.drawn();
    assert.deepEqual(requests, [pathToFileURL(path).href]);
    return page;
  }

  it("are the same each time, and name no folder of their author's", () => {
    for (const format of EXPORT_FORMATS) {
      const text = exported(lockRace().failing, format);
      assert.equal(exported(lockRace().failing, format), text);
      assert.doesNotMatch(text, /\/private\//);
    }
  });

  it('HTML is the working timeline in one file, without what needs an editor', async () => {
    const page = await openFile(lockRace().failing, 'html');
    await page.label('lock power held by on sleep').click();
    assert.equal(await page.selectedTitle(), 'on sleep takes lock power');
    assert.equal(await page.page.getByRole('button', { name: /Export|Compare|Debug|usbpower/ }).count(), 0);
    const background = () => page.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    assert.equal(await background(), 'rgb(255, 255, 255)');
    await page.page.emulateMedia({ colorScheme: 'dark' });
    assert.equal(await background(), 'rgb(31, 31, 31)');
  });

  it('HTML and SVG keep a title as text', async () => {
    for (const format of ['html', 'svg'] as const) {
      const { page } = await openFile(awkward(), format);
      assert.equal(await page.title(), AWKWARD_TITLE);
      assert.equal(await page.locator('b, parsererror').count(), 0);
      await page.getByText('键盘').first().waitFor();
    }
  });

  it('SVG tells the run and its finding, with no text cut off or over another', async () => {
    for (const [trace, told] of [
      [lockRace().failing, /on sleep waits for the idle IRP.*0x9F/],
      [wakeChain(), /IRP4 wait_wake S3, held by ACPI → SUCCESS/],
    ] as const) {
      const { page } = await openFile(trace, 'svg');
      const texts = await page
        .locator('text')
        .evaluateAll(all => all.map(text => ({ text: text.textContent, ...text.getBoundingClientRect().toJSON() })));
      const width = Number(await page.locator('svg').first().getAttribute('width'));
      assert.match(texts.map(({ text }) => text).join(' '), told);
      for (const a of texts) {
        const meets = b =>
          b !== a && a.left < b.right && b.left < a.right && a.top + 1 < b.bottom && b.top + 1 < a.bottom;
        assert.ok(a.left >= 0 && a.right <= width && !texts.some(meets), a.text);
      }
    }
  });

  it('Mermaid parses the diagram of every case, and draws awkward text as it was written', async () => {
    const { page } = await open();
    await page.goto('about:blank');
    await page.addScriptTag({ path: require.resolve('@mermaid-js/tiny/dist/mermaid.tiny.js') });
    const call = (name: string, ...values: string[]) => `mermaid.${name}(...${JSON.stringify(values)})`;
    await assert.rejects(page.evaluate(call('parse', 'sequenceDiagram\n  a ->> : ;;->')), /Parse error/);
    for (const trace of caseTraces()) await page.evaluate(call('parse', exported(trace, 'mermaid')));

    const trace = awkward();
    await page.evaluate(
      `${call('render', 'chart', exported(trace, 'mermaid'))}.then(({ svg }) => { document.body.innerHTML = svg; })`,
    );
    const drawn = await page.locator('svg text').allTextContents();
    const { participants, lines } = buildSequence(trace);
    const whole = drawn.join(' ');
    for (const text of [AWKWARD_TITLE, ...participants, ...lines.map(line => line.text)])
      assert.ok(whole.includes(text), `${text} in ${whole}`);
    assert.equal(await page.locator('.messageText').count(), lines.filter(({ from, to }) => from !== to).length);
  });
});
