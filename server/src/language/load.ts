import type { Diagnostic } from './diagnostic';
import type { Program } from './program';

export interface FileHost {
  read(file: string): string;
  resolve(from: string, relative: string): string;
}

export interface LoadResult {
  program: Program;
  diagnostics: Diagnostic[];
}
