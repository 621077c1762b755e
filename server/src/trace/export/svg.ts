import type { Trace } from '../events';
import { fileName, runFacts } from '../names';
import { buildAxis } from '../timeline/axis';
import { buildTimeline } from '../timeline/build';
import { drawLanes } from '../timeline/draw';
import { drawRuler, RULER_HEIGHT } from '../timeline/draw-ruler';
import { type Drawing, FONT_SIZE } from '../timeline/drawing';
import { legendOf, SAMPLE_HEIGHT, SAMPLE_WIDTH } from '../timeline/legend';
import type { Timeline } from '../timeline/model';
import { type Colour, paintProperties, PAINTS } from '../timeline/paints';
import { layOutRows, ROW_HEIGHT, rowCaption, type Rows } from '../timeline/rows';
import { escapeMarkup, tag } from './markup';
import { estimateWidth as measure, wrapText } from './text-width';

const PALETTE: Record<Colour, string> = {
  background: '#ffffff',
  text: '#24292f',
  faint: '#626a73',
  border: '#d5d9de',
  focus: '#005fb8',
  blue: '#1a85ff',
  green: '#388a34',
  orange: '#d0540a',
  purple: '#652d90',
  red: '#e51400',
  yellow: '#bf8803',
};

const MARGIN = 12;
const INDENT = 8;
const TEXT_LINE = 16;
const TITLE_SIZE = 14;
/** Bold text is about this much wider. */
const BOLD = 1.1;
const LEAST_WIDTH = 700;
/** Viewers refuse a picture that is much wider, so a longer run is drawn smaller. */
const MOST_WIDTH = 30_000;

/** The whole run in event order, with its legend and its findings in words: a picture that stands alone. */
export function traceToSvg(trace: Trace): string {
  const timeline = buildTimeline(trace);
  const axis = buildAxis('order', timeline, measure);
  const rows = layOutRows(timeline);
  const width = Math.ceil(Math.min(Math.max(axis.width, LEAST_WIDTH), MOST_WIDTH));
  const viewport = { width, height: rows.height, zoom: width / axis.width, shift: 0, scrollTop: 0 };
  const scene = { timeline, axis, rows, measure, viewport };
  const gutter = gutterOf(rows);
  const textWidth = Math.min(gutter + width - MARGIN, 900);

  const parts: string[] = [];
  let top = MARGIN;
  const add = (markup: string, height: number, left = MARGIN): void => {
    parts.push(moved(markup, left, top));
    top += height;
  };
  const addLines = (lines: string[], style = {}): void =>
    lines.forEach(line => add(text(line, 0, TEXT_LINE / 2, style), TEXT_LINE));

  const titleWidth = (textWidth * FONT_SIZE) / TITLE_SIZE / BOLD;
  addLines(wrapText(trace.title, titleWidth), { 'font-size': TITLE_SIZE, 'font-weight': 'bold' });
  addLines([`${fileName(trace.place)} · ${runFacts(trace)}`], { fill: PALETTE.faint });
  add(painted(drawRuler(scene)), RULER_HEIGHT, gutter);
  add(laneNames(rows, gutter), 0, 0);
  add(tag('svg', { width, height: rows.height }, painted(drawLanes(scene))), rows.height + 8, gutter);
  add(legend(timeline), SAMPLE_HEIGHT + 6);
  for (const { severity, rule, place, message } of trace.findings) {
    addLines([`${severity} ${rule}, at ${fileName(place)}:${place.line}`], { 'font-weight': 'bold' });
    addLines(wrapText(message, textWidth));
  }

  const size = { width: gutter + width + MARGIN, height: top + MARGIN };
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    ...size,
    viewBox: `0 0 ${size.width} ${size.height}`,
    role: 'img',
    'font-family': 'Arial, Helvetica, Liberation Sans, sans-serif',
    'font-size': FONT_SIZE,
    fill: PALETTE.text,
  };
  const backdrop = [tag('title', {}, escapeMarkup(trace.title)), tag('rect', { ...size, fill: PALETTE.background })];
  return `${tag('svg', attributes, ['', ...backdrop, ...parts, ''].join('\n'))}\n`;
}

function gutterOf({ boxes }: Rows): number {
  const widths = boxes.flatMap(box => [
    box.lane.depth * INDENT + measure(`${box.lane.name} ${box.lane.kind ?? ''}`) * BOLD,
    ...box.rows.map((_, index) => measure(rowCaption(box, index))),
  ]);
  return Math.ceil(Math.max(...widths)) + 2 * MARGIN;
}

function laneNames({ boxes }: Rows, gutter: number): string {
  const faint = { fill: PALETTE.faint };
  const names = boxes.flatMap(box => {
    const { lane, top, height, rows } = box;
    const name =
      tag('tspan', { 'font-weight': 'bold' }, escapeMarkup(lane.name)) + tag('tspan', faint, ` ${lane.kind ?? ''}`);
    const captions = rows.slice(1).map((row, index) => {
      return text(rowCaption(box, index + 1), gutter - 6, row.top + ROW_HEIGHT / 2, { ...faint, 'text-anchor': 'end' });
    });
    return [
      tag('text', { x: MARGIN + lane.depth * INDENT, y: baseline(top + 2 + ROW_HEIGHT / 2) }, name),
      tag('path', { d: `M${MARGIN} ${top + height - 0.5}H${gutter}`, stroke: PALETTE.border }),
      ...captions,
    ];
  });
  return names.join('\n');
}

function legend(timeline: Timeline): string {
  let left = 0;
  const entries = legendOf(timeline).map(({ meaning, sample }) => {
    const caption = text(meaning, SAMPLE_WIDTH + 4, SAMPLE_HEIGHT / 2, { fill: PALETTE.faint });
    const entry = moved(painted(sample) + caption, left, 0);
    left += Math.ceil(SAMPLE_WIDTH + measure(meaning)) + 14;
    return entry;
  });
  return entries.join('\n');
}

function painted({ paths, labels }: Drawing): string {
  return [
    ...paths.map(({ paint, data }) => tag('path', { ...paintProperties(PAINTS[paint], PALETTE), d: data })),
    ...labels.map(label => text(label.text, label.x, label.y, { fill: PALETTE[label.colour] })),
  ].join('\n');
}

function text(content: string, x: number, middle: number, style: Record<string, string | number> = {}): string {
  return content && tag('text', { x, y: baseline(middle), ...style }, escapeMarkup(content));
}

/** Not every viewer knows `dominant-baseline`. */
function baseline(middle: number): number {
  return Math.round(middle + FONT_SIZE / 3);
}

function moved(markup: string, x: number, y: number): string {
  return tag('g', { transform: `translate(${x} ${y})` }, markup);
}
