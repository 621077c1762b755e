const LOCAL_TARGET = String.raw`\((?!https:|#)[^)]*\)`;
const PICTURE = new RegExp(String.raw`!\[[^\]]*\]${LOCAL_TARGET}|<img\s[^>]*src="(?!https:)[^>]*>`, 'g');
const LINK = new RegExp(String.raw`\[([^\]]*)\]${LOCAL_TARGET}`, 'g');
const CODE_BLOCK = /(^```[^]*?^```)/m;

/** The README for the extension's page, where VS Code shows pictures and follows links only to the web. */
export function extensionPage(readme) {
  const rewrite = prose =>
    prose
      .replace(PICTURE, '')
      .replace(LINK, '$1')
      .replace(/(\r?\n){3,}/g, '\n\n');
  return readme
    .split(CODE_BLOCK)
    .map((part, index) => (index % 2 === 0 ? rewrite(part) : part))
    .join('');
}
