/** What keeps the built-in KMDF driver from idling a device, read from that driver's variables. */
import { isBuiltIn } from '../../language/place';
import type { Moment } from './moment';

/** Completes "it is in D0, and …". Undefined for any other driver, even one with variables of the same names. */
export function explainKmdfHold(moment: Moment, leaf: number): string | undefined {
  const valueOf = (variable: string): string | undefined => {
    const latest = moment.latest('variable', ({ node, name }) => node === leaf && name === variable);
    return latest && isBuiltIn(latest.place) ? latest.value : undefined;
  };
  const references = Number(valueOf('power_references'));
  if (references > 0) {
    const held = references === 1 ? '1 power reference' : `${references} power references`;
    return `its driver holds ${held}: a WdfDeviceStopIdle has no WdfDeviceResumeIdle to match it`;
  }
  if (valueOf('wdf_owns_request') !== 'true' && !(Number(valueOf('wdf_presenting')) > 0)) return undefined;
  return 'its driver owns a request from a power-managed queue, which keeps KMDF from idling it';
}
