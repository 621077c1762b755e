/** A stretch of a source file. Lines and columns count from 1, columns in UTF-16 units; the end is exclusive. */
export interface Place {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** Another place that explains a diagnostic or a finding. */
export interface RelatedPlace {
  place: Place;
  message: string;
}

/** Drivers that ship with the product live in files whose names start with this. */
export const BUILT_IN_PREFIX = 'usbpower-builtin:';

export function isBuiltIn(place: Place): boolean {
  return place.file.startsWith(BUILT_IN_PREFIX);
}
