/** Retells what goes wrong under the built-in `kmdf` driver in the framework's terms, at a line that the user wrote. */
import { KMDF_CALLBACKS } from '../drivers/kmdf-callbacks';
import { builtInFile } from '../drivers/sources';
import { foldCase } from '../language/names';
import { isBuiltIn, type Place } from '../language/place';
import { userPlaceOf, type Breach, type Explanation } from './breach';
import type { Frame, Instruction } from './instructions';
import type { Leaf } from './state';

const KMDF = builtInFile('kmdf');

/** The WDK's name of the callback that this instruction is part of. */
export function kmdfCallbackAt({ frame }: Instruction): string | undefined {
  for (let each: Frame = frame; each.caller; each = each.caller.frame) {
    const callback = each.caller.place.file === KMDF && KMDF_CALLBACKS.get(foldCase(each.name));
    if (callback) return callback;
  }
  return undefined;
}

export function inKmdfWords({ rule, leaf, explain }: Breach): Explanation {
  const told = explain();
  const { at } = told;
  if (!at || !leaf) return told;
  if (rule === 'deadlock') return { ...told, ...hang(leaf, at) };
  if (rule !== 'io-pending-at-power-down' || at.place.file !== KMDF) return told;
  return {
    ...told,
    what: `${leaf.info.name} leaves D0 with a transfer that EvtDeviceD0Exit has not ended`,
    advice: 'KMDF stops no I/O target for you. Call stop_reader (WdfIoTargetStop) in d0_exit.',
    place: overrideOf(leaf, 'd0_exit') ?? senderOf(leaf) ?? overrideOf(leaf, 'd0_entry'),
  };
}

function hang(leaf: Leaf, at: Instruction): Partial<Explanation> {
  const routine = at.place.file === KMDF ? at.frame.name : undefined;
  if (routine === 'wdf_wait_for_request') return heldRequest(leaf, at);
  return routine === 'wdf_stop_queue' ? blockedRequest(leaf, at) : hungCallback(at);
}

function blockedRequest(leaf: Leaf, at: Instruction): Partial<Explanation> {
  const blocked = leaf.threads.find(thread => kmdfCallbackAt(thread.at) === KMDF_CALLBACKS.get('io_request'));
  const what = `${leaf.info.name} holds a request from a power-managed queue across power-down`;
  return {
    what: `${what}: EvtIoDefault has not returned, so KMDF waits for ever. ${stuckIrp(at)}`,
    advice: 'In io_request, wait for nothing but its own transfers.',
    place: blocked && userPlaceOf(blocked.at),
    related: [],
  };
}

function heldRequest(leaf: Leaf, at: Instruction): Partial<Explanation> {
  const ioStop = overrideOf(leaf, 'io_stop');
  const cause = ioStop ? 'EvtIoStop has not ended it' : 'there is no EvtIoStop to end it';
  const what = `${leaf.info.name} holds a request from a power-managed queue across power-down, and ${cause}`;
  return {
    what: `${what}, so KMDF waits for ever. ${stuckIrp(at)}`,
    advice: "Cancel the request's transfer in io_stop.",
    place: ioStop ?? senderOf(leaf) ?? overrideOf(leaf, 'io_request'),
    related: [],
  };
}

function stuckIrp({ routine }: Instruction): string {
  if (routine !== 'sleep') return 'The PnP IRP is stuck';
  return 'The system set-power IRP is stuck, which ends in bug check 0x9F (DRIVER_POWER_STATE_FAILURE)';
}

function hungCallback(at: Instruction): Partial<Explanation> {
  const callback = kmdfCallbackAt(at);
  if (!callback || callback === KMDF_CALLBACKS.get('io_request')) return {};
  const holds = `KMDF holds the device's power transition until ${callback} returns.`;
  return { advice: `${holds} Cancel what it waits for first, or do not wait there.` };
}

function overrideOf({ info }: Leaf, callback: string): Place | undefined {
  const place = info.node.driver?.routines.find(({ name }) => foldCase(name) === callback)?.place;
  return place && !isBuiltIn(place) ? place : undefined;
}

/** The user's line that sent the newest of the pending transfers. */
function senderOf({ io }: Leaf): Place | undefined {
  return io
    .flatMap(({ origin }) => (origin ? [userPlaceOf(origin)] : []))
    .reverse()
    .find(place => !isBuiltIn(place));
}
