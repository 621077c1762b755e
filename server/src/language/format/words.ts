/** A file as the formatter sees it: its tokens, each with what stands before it when they share a line. */
import { spanThrough } from '../syntax/blocks';
import type { BlockSyntax, Span, SyntaxTree, Token } from '../syntax/tree';

export interface Word {
  token: Token;
  gap: '' | ' ' | '; ';
  /** The declaration, statement or step that begins here. */
  item?: Extent;
}

interface Extent {
  own: Span;
  /** With the items that follow it on its line. */
  row: Span;
}

interface Item extends Span {
  body?: BlockSyntax<Item>;
  otherwise?: Item | BlockSyntax<Item>;
}

/** Without the comments, and without `;`, which is written anew where it is needed. */
export function wordsOf(tree: SyntaxTree): Word[] {
  const items = new Map<number, Extent>();
  collect(tree.items, items);
  const tokens = tree.tokens.filter(({ text }) => text !== ';');
  return tokens.map((token, index) => {
    const item = items.get(token.start);
    if (index === 0) return { token, item, gap: '' };
    if (item) return { token, item, gap: tokens[index - 1].text === '{' ? ' ' : '; ' };
    return { token, gap: touchesPrevious(tokens, index) ? '' : ' ' };
  });
}

function collect(items: Item[], byStart: Map<number, Extent>): void {
  let row: Span | undefined;
  for (const item of [...items].reverse()) {
    row = row?.place.endLine === item.place.line ? spanThrough(item, row) : item;
    byStart.set(item.start, { own: item, row });
    let branch: Item['otherwise'] = item;
    for (; branch && !('items' in branch); branch = branch.otherwise) collect(branch.body?.items ?? [], byStart);
    if (branch) collect(branch.items, byStart);
  }
}

function touchesPrevious(tokens: Token[], index: number): boolean {
  const previous = tokens[index - 1];
  const token = tokens[index];
  if ([')', ',', '.'].includes(token.text) || ['(', '!', '.'].includes(previous.text)) return true;
  if (previous.text === '-') return !endsValue(tokens, index - 2);
  if (token.text === '(') return endsValue(tokens, index - 1);
  const isUnit = previous.kind === 'number' && token.kind === 'word' && !token.isKeyword;
  // A unit stays as it was written: `0x1 A` is not `0x1A`.
  return isUnit && previous.end === token.start;
}

/** Tells `a - 1` from `-1`, and `pending(idle)` from `if (a)`. */
function endsValue(tokens: Token[], index: number): boolean {
  const { kind, text, isKeyword } = tokens[index];
  if (kind !== 'word') return kind === 'number' || text === ')';
  const before = tokens[index - 1];
  const isIrpKind = before.isKeyword && before.value === 'send';
  return !isKeyword && !isIrpKind;
}
