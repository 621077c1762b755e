/** Remote wake and current. A report gives both for the whole device, and the language asks for them by leaf. */
import { configurationOf, type Device } from '../report';
import type { PlannedNode } from './node';

export const GUESSED_SYSTEM_WAKE = 3;

export function setWake(node: PlannedNode, leaves: PlannedNode[], device: Device): void {
  const stated = configurationOf(device)?.remoteWake ?? device.canWake;
  const canWake = stated ?? leaves.some(({ driver }) => driver === 'hid');
  if (stated === undefined) {
    node.comments.push(
      `Guess: it ${canWake ? 'can wake, as most input devices can' : 'cannot wake'}; the report does not say.`,
    );
  }
  if (!canWake) return;
  for (const leaf of leaves) {
    leaf.systemWake = device.bus.systemWake ?? GUESSED_SYSTEM_WAKE;
    leaf.properties.push('device_wake D2', `system_wake S${leaf.systemWake}`);
  }
}

export function setCurrent(node: PlannedNode, leaves: PlannedNode[], milliamperes: number | undefined): void {
  if (milliamperes === undefined) return;
  if (leaves.length > 1 && milliamperes > 0)
    node.comments.push(`Guess: its functions share its ${milliamperes} mA evenly.`);
  leaves.forEach((leaf, at) => {
    const share = Math.floor(milliamperes / leaves.length) + (at < milliamperes % leaves.length ? 1 : 0);
    leaf.properties.push(`current D0 ${share}mA`);
  });
}
