import { URI, Utils } from 'vscode-uri';
import { analyze } from '../engine';
import type { LoadResult } from '../language/load';

/** A file and its imports as they stood at one moment: all that a worker needs to analyse it again. */
export interface Sources {
  uri: string;
  /** By URI. An import that could not be read is here too, with no text. */
  texts: Map<string, string | undefined>;
}

export interface Analysis extends LoadResult {
  sources: Sources;
}

/** Editors escape URIs differently; this is the spelling that the server uses throughout. */
export function canonicalUri(uri: string): string {
  return URI.parse(uri).toString();
}

export function analyzeUri(uri: string, readText: (uri: string) => string, outdated?: Analysis): Analysis {
  const texts: Sources['texts'] = new Map();
  const read = (file: string): string => {
    texts.set(file, undefined);
    const text = readText(file);
    texts.set(file, text);
    return text;
  };
  return { ...analyze(uri, { read, resolve }, { outdated }), sources: { uri, texts } };
}

export function analyzeSources({ uri, texts }: Sources): Analysis {
  return analyzeUri(uri, file => {
    const text = texts.get(file);
    if (text === undefined) throw new Error('it could not be read');
    return text;
  });
}

function resolve(from: string, relative: string): string {
  return Utils.resolvePath(Utils.dirname(URI.parse(from)), relative.replaceAll('\\', '/')).toString();
}

export function fileName(uri: string): string {
  return Utils.basename(URI.parse(uri));
}
