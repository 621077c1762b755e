/** The vertical layout, in pixels from the top of the first lane. */
import { type Filter, NO_FILTER, showsTrack } from './filter';
import type { Lane, Timeline, Track } from './model';

export const ROW_HEIGHT = 22;
/** A bar reaches this far above and below the middle of its row. */
export const HALF_BAR = 9;
const LANE_PADDING = 2;

export interface Row {
  track: Track;
  top: number;
}

export interface LaneBox {
  lane: Lane;
  top: number;
  height: number;
  rows: Row[];
}

export interface Rows {
  boxes: LaneBox[];
  height: number;
  /** The middle of each track that shows. */
  middles: Map<Track, number>;
}

/** A folded lane keeps its band alone, and hides the lanes below it in the tree. */
export function layOutRows({ lanes }: Timeline, folded: readonly string[] = [], filter: Filter = NO_FILTER): Rows {
  const isHidden = ({ parent }: Lane): boolean =>
    parent !== undefined && ((folded.includes(parent.id) && !filter.lanes.includes(parent.id)) || isHidden(parent));
  const boxes: LaneBox[] = [];
  const middles = new Map<Track, number>();
  let top = 0;
  for (const lane of lanes) {
    if (isHidden(lane) || filter.lanes.includes(lane.id)) continue;
    const shown = lane.tracks.filter(track => showsTrack(filter, track));
    const tracks = folded.includes(lane.id) ? shown.slice(0, 1) : shown;
    const rows = tracks.map((track, index) => ({ track, top: top + LANE_PADDING + index * ROW_HEIGHT }));
    for (const row of rows) middles.set(row.track, row.top + ROW_HEIGHT / 2);
    const height = Math.max(rows.length, 1) * ROW_HEIGHT + 2 * LANE_PADDING;
    boxes.push({ lane, top, height, rows });
    top += height;
  }
  return { boxes, height: top, middles };
}

/** What stands beside a row, under the lane's name. Rows of one kind share the first one's caption. */
export function rowCaption({ rows }: LaneBox, index: number): string {
  const { kind, name } = rows[index].track;
  if (name !== undefined) return `${kind} ${name}`;
  if (index === 0 || rows[index - 1].track.kind === kind) return '';
  return kind === 'irps' ? 'IRPs' : kind === 'marks' ? 'notes' : kind;
}
