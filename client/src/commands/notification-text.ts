/** In a notification, `[label](command:…)` is a link that runs a command. Text from a user's file must not be one. */
export function withoutLinks(message: string): string {
  return message.replaceAll('](', ']\u200b(');
}

/** In a label, `$(name)` would be drawn as an icon. */
export function withoutIcons(label: string): string {
  return label.replaceAll('$(', '\\$(');
}
