import { USB_LIMITS } from '../limits';
import { quote } from '../phrases';
import type { TreeNode } from '../program';
import type { Reporter } from '../reporter';

/** Reports the first node past each of USB's own limits. */
export function checkUsbLimits(reporter: Reporter, nodes: TreeNode[]): void {
  for (const controller of nodes.filter(node => node.kind === 'controller')) {
    let devices = 0;
    const visit = (node: TreeNode, hubsAbove: number): void => {
      if (++devices === USB_LIMITS.devices + 1 && node.place) {
        const message =
          `USB allows ${USB_LIMITS.devices} devices on a controller, external hubs included, ` +
          `and ${quote(node.name)} is one more on ${quote(controller.name)}.`;
        reporter.report('usb-limit', node.place, message);
      }
      if (node.kind !== 'hub') return;
      if (hubsAbove === USB_LIMITS.externalHubDepth && node.place) {
        const message = `USB allows ${hubsAbove} external hubs in a row, and ${quote(node.name)} is one more.`;
        reporter.report('usb-limit', node.place, message);
      }
      for (const child of node.children) visit(child, hubsAbove + 1);
    };
    for (const node of controller.children.flatMap(rootHub => rootHub.children)) visit(node, 0);
  }
}
