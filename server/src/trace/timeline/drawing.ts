/** The primitives that a page or a file draws: one SVG path for each paint, and labels above them all. */
import { type PaintName, PAINTS } from './paints';

export const FONT_SIZE = 11;

export interface Drawing {
  /** From the bottom up. */
  paths: { paint: PaintName; data: string }[];
  labels: Label[];
}

/** Users' text: a writer must escape it. It starts at `x` and is centred on `y`. */
export interface Label {
  text: string;
  x: number;
  y: number;
  colour: 'text' | 'faint';
}

/** Gathers a drawing, in any order. */
export class Sketch {
  private readonly data = new Map<PaintName, string>();
  private readonly labels: Label[] = [];

  path(paint: PaintName, data: string): void {
    this.data.set(paint, (this.data.get(paint) ?? '') + data);
  }

  line(paint: PaintName, x1: number, y1: number, x2: number, y2: number): void {
    this.path(paint, `M${crisp(x1)} ${crisp(y1)}L${crisp(x2)} ${crisp(y2)}`);
  }

  box(paint: PaintName, left: number, top: number, right: number, bottom: number): void {
    this.path(paint, `M${crisp(left)} ${crisp(top)}H${crisp(right)}V${crisp(bottom)}H${crisp(left)}Z`);
  }

  label(text: string, x: number, y: number, colour: Label['colour'] = 'text'): void {
    this.labels.push({ text, x: Math.round(x), y: crisp(y), colour });
  }

  finish(): Drawing {
    const paths = (Object.keys(PAINTS) as PaintName[]).flatMap(paint => {
      const data = this.data.get(paint);
      return data ? [{ paint, data }] : [];
    });
    return { paths, labels: this.labels };
  }
}

/** The middle of a pixel, where a thin line is sharp. */
export function crisp(coordinate: number): number {
  return Math.floor(coordinate) + 0.5;
}
