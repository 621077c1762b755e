import type { MeasureText } from '../../../server/src/trace/timeline/axis';
import type { Lane } from '../../../server/src/trace/timeline/model';
import { type LaneBox, ROW_HEIGHT, rowCaption, type Rows } from '../../../server/src/trace/timeline/rows';
import { button, element, icon } from '../dom';

const INDENT = 7;

/** The names beside the chart, as the tree. Each one with something to hide is a button that folds it. */
export function laneItems(rows: Rows, folded: readonly string[], toggle: (lane: Lane) => void): HTMLElement[] {
  return rows.boxes.map((box, index) => {
    const { lane } = box;
    const item = element('li', { class: 'lane', 'aria-level': String(lane.depth + 1) });
    item.style.height = `${box.height}px`;
    item.style.paddingLeft = `${2 + lane.depth * INDENT}px`;
    item.style.lineHeight = `${ROW_HEIGHT}px`;
    const isFolded = folded.includes(lane.id);
    const folds = isFolded || box.rows.length > 1 || rows.boxes[index + 1]?.lane.parent === lane;
    const names = [
      element('span', { class: 'lane-name' }, lane.name),
      element('span', { class: 'lane-kind' }, lane.kind ?? ''),
    ];
    const title = lane.driver ? `${lane.name}: ${lane.kind}, uses ${lane.driver}` : lane.name;
    const attributes = { class: 'lane-title', title, 'data-lane': lane.id };
    const chevron = icon(isFolded ? 'chevron-right' : 'chevron-down');
    item.append(
      folds
        ? button({ ...attributes, 'aria-expanded': String(!isFolded) }, () => toggle(lane), chevron, ...names)
        : element('div', attributes, icon('blank'), ...names),
      ...captions(box),
    );
    return item;
  });
}

/** The width at which no name or caption is cut. Names are bold, and a little larger than the labels that are measured. */
export function namesWidth(lanes: Lane[], measure: MeasureText): number {
  const widths = lanes.flatMap(({ name, depth, tracks }) => [
    depth * INDENT + measure(name) * 1.3 + 26,
    ...tracks.map(track => measure(`${track.kind} ${track.name ?? ''}`) + depth * INDENT + 12),
  ]);
  return Math.ceil(Math.max(...widths));
}

function captions(box: LaneBox): HTMLElement[] {
  return box.rows.slice(1).map((_, index) => {
    const caption = element('div', { class: 'row-caption' }, rowCaption(box, index + 1));
    caption.style.height = `${ROW_HEIGHT}px`;
    return caption;
  });
}
