/** A file's text, and the way back to bytes. */
export interface Decoded {
  /** Without the byte order mark. */
  text: string;
  /** Not Unicode, so what lies outside ASCII is a guess. */
  isLegacy: boolean;
  /** In the same encoding, with the same mark. For a legacy file, only ASCII and the characters it had. */
  encode(text: string): Uint8Array;
}
