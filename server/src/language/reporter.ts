import { LANGUAGE_WARNINGS, type Diagnostic, type LanguageRule } from './diagnostic';
import { LIMITS } from './limits';
import type { Place } from './place';
import { quote } from './phrases';
import { closestName } from './suggest';

export interface Details extends Pick<Diagnostic, 'related' | 'suggestion'> {
  /** Looks for a suggestion; `otherwise` ends the message when there is none. */
  misspelt?: { written: string; candidates: () => Iterable<string>; otherwise?: string };
}

/** Collects diagnostics: one for each rule and place, and no more than a reader can use. */
export class Reporter {
  readonly diagnostics: Diagnostic[] = [];
  /** While an inherited routine is checked again, the driver that inherits it: what is new then is that one's fault. */
  heir?: { name: string; place: Place };
  /** How many it was given, repeats and those past the limit too. */
  reports = 0;
  private readonly seen = new Set<string>();
  private readonly counts = { error: 0, warning: 0 };

  report(rule: LanguageRule, place: Place, message: string, details: Details = {}): void {
    this.reports++;
    const severity = LANGUAGE_WARNINGS.includes(rule) ? 'warning' : 'error';
    if (this.counts[severity] > LIMITS.diagnostics) return;
    const key = `${rule} ${place.line} ${place.column} ${place.file}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    if (++this.counts[severity] > LIMITS.diagnostics) {
      const last = `There are more than ${LIMITS.diagnostics} ${severity}s; the rest are not shown.`;
      this.diagnostics.push({ rule: severity === 'error' ? 'limit-exceeded' : rule, severity, message: last, place });
    } else if (this.heir) {
      const related = [{ place, message: 'The inherited code.' }];
      const blame = `${quote(this.heir.name)} breaks code that it inherits. ${message}`;
      this.diagnostics.push({ rule, severity, message: blame, place: this.heir.place, related });
    } else {
      this.diagnostics.push(withDetails({ rule, severity, message, place }, details));
    }
  }
}

function withDetails(diagnostic: Diagnostic, { related, suggestion, misspelt }: Details): Diagnostic {
  const meant = suggestion ?? (misspelt && closestName(misspelt.written, misspelt.candidates()));
  if (related) diagnostic.related = related;
  if (meant) {
    diagnostic.suggestion = meant;
    diagnostic.message += ` Did you mean ${quote(meant)}?`;
  } else if (misspelt?.otherwise) {
    diagnostic.message += ` ${misspelt.otherwise}`;
  }
  return diagnostic;
}
