import type { Trace } from '../events';
import { buildSequence, type SequenceLine } from '../sequence/model';
import { wrapText } from './text-width';

const ARROWS: Partial<Record<SequenceLine['look'], string>> = { message: '->>', reply: '-->>', cancel: '-x' };
const NOTE_WIDTH = 320;

/** The sequence chart as a Mermaid sequence diagram. Participants go by number, so no name is taken for a keyword. */
export function traceToMermaid(trace: Trace): string {
  const { participants, lines } = buildSequence(trace);
  const statementOf = ({ event: id, look, from, to, text }: SequenceLine): string => {
    if (ARROWS[look]) return `p${from}${ARROWS[look]}p${to}: ${escape(text)}`;
    const event = trace.events[id];
    const finding = event.kind === 'finding' ? trace.findings[event.finding] : undefined;
    const whole = finding ? `${finding.severity} ${finding.rule}: ${finding.message}` : text;
    const over = look === 'step' && participants.length > 1 ? `p0,p${participants.length - 1}` : `p${from}`;
    return `Note over ${over}: ${wrapText(whole, NOTE_WIDTH).map(escape).join('<br/>')}`;
  };
  const statements = [
    ...(trace.title.trim() ? [`title ${escape(trace.title)}`] : []),
    ...participants.map((name, column) => `participant p${column} as ${escape(name)}`),
    ...lines.map(statementOf),
  ];
  return `sequenceDiagram\n${statements.map(statement => `  ${statement}\n`).join('')}`;
}

/** Mermaid's entity codes, for all that could end a statement or begin a comment, a directive, markup or a formula. */
function escape(text: string): string {
  return text
    .replace(/\p{Cc}/gu, ' ')
    .replace(/[#;%<>&"`$\\{}[\]\u2028\u2029]|(?<=wrap|^):/giu, each => `#${each.charCodeAt(0)};`);
}
