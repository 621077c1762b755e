/** Users' text, for an element's content or an attribute. XML allows most control characters in no form at all. */
export function escapeMarkup(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ').replace(/[&<>"']/g, each => `&#${each.charCodeAt(0)};`);
}

export function tag(name: string, attributes: Record<string, string | number>, markup = ''): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeMarkup(String(value))}"`);
  return `<${name}${pairs.join('')}>${markup}</${name}>`;
}
