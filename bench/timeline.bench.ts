// How fast the timeline's page draws and pans a long run of a large tree, in a real browser.
import { build } from '../scripts/lib/bundles.mjs';
import type { Trace } from '../server/src/trace/events';
import { packTrace } from '../server/src/trace/pack';
import { launchBrowser } from '../test/support/browser';
import { TimelinePage } from '../test/timeline/page';
import { KEYBOARD, traceOf } from '../test/timeline/traces';

const DEVICES = 127;
const EVENTS = 100_000;
const FRAMES = 120;
const DRAWS = 3;

/** Every device suspends and is woken in turn, round after round. */
function longRun(): Trace {
  const names = Array.from({ length: DEVICES }, (_, index) => `d${index}`);
  const devices = names.map(name => `device ${name} uses Keyboard { device_wake D2 }`).join('\n');
  const round = ['idle', 'signal'].flatMap(step => names.map(name => `${step} ${name}`)).join('\n');
  const run = (rounds: number) =>
    traceOf(`${KEYBOARD}\n${devices}\nscenario "long" { repeat ${rounds} {\n${round}\nelapse 1s } }`);
  return run(Math.ceil(EVENTS / run(1).events.length));
}

/** From the trace as text, as the editor hands it over, until the frame after the first picture. */
const DRAW = `(async () => {
  const start = performance.now();
  postMessage(message);
  const frame = () => new Promise(requestAnimationFrame);
  while (!document.querySelector('.picture text')) await frame();
  await frame();
  return performance.now() - start;
})()`;

/** A frame's script is its wheel event's handlers and the drawing that they ask for. */
const PAN = `(async () => {
  const request = requestAnimationFrame.bind(window);
  const times = [];
  let spent = 0;
  const timed = work => time => {
    const start = performance.now();
    work(time);
    spent += performance.now() - start;
  };
  window.requestAnimationFrame = work => request(timed(work));
  const picture = document.querySelector('.picture');
  for (let frame = 0; frame < ${FRAMES}; frame++) {
    spent = 0;
    timed(() => picture.dispatchEvent(new WheelEvent('wheel', { deltaX: frame % 60 < 30 ? 15 : -15 })))();
    await new Promise(request);
    times.push(spent);
  }
  window.requestAnimationFrame = request;
  return times.sort((a, b) => a - b);
})()`;

async function main() {
  await build(['timeline']);
  const trace = longRun();
  const message = {
    type: 'show',
    packed: packTrace(trace),
    origin: { uri: '', scenario: trace.title },
    keepView: false,
  };
  const browser = await launchBrowser();
  const rows: { measure: string; ms: number; target: number }[] = [];
  const add = (measure: string, ms: number, target: number) =>
    rows.push({ measure, ms: Number(ms.toFixed(1)), target });

  const draws: number[] = [];
  let page!: TimelinePage;
  for (let draw = 0; draw < DRAWS; draw++) {
    await page?.page.close();
    page = await TimelinePage.open(browser, { width: 1600, height: 1000 });
    await page.page.evaluate(message => void Object.assign(window, { message }), message);
    draws.push(await page.page.evaluate<number>(DRAW));
  }
  add(`first picture, median of ${DRAWS} fresh pages`, draws.sort((a, b) => a - b)[DRAWS >> 1], 1000);

  const views: [string, string[]][] = [
    ['as it opens', []],
    ['zoomed out 5 times', Array(4).fill('s')],
    ['zoomed out 50 times', Array(6).fill('s')],
    ['with half the run in view', ['f', 'w', 'w']],
    ['on the time axis', ['t']],
  ];
  for (const [view, keys] of views) {
    await page.press(...keys);
    const times = await page.page.evaluate<number[]>(PAN);
    add(`pan ${view}: script a frame, 95th percentile`, times[Math.floor(FRAMES * 0.95)], 16);
  }
  await browser.close();
  if (page.errors.length > 0) throw new Error(page.errors.join('\n'));
  console.log(`${trace.events.length} events over ${DEVICES} devices, in a window of 1600 by 1000`);
  console.table(rows.map(row => ({ ...row, met: row.ms <= row.target })));
}

void main();
