/** The rules that are checked when nothing can run. */
import type { Place } from '../language/place';
import type { IrpKind } from '../language/vocabulary';
import { COMPLETION_EVENTS } from '../language/vocabulary';
import { deadlockedThread, reportDeadlock } from './deadlock';
import type { Machine } from './machine';
import { Pnp, type Leaf } from './state';
import { reportStillArmed } from './wake';

export function settle(machine: Machine, scenarioEnds: boolean): void {
  const { state } = machine;
  for (const leaf of state.leaves) {
    const thread = deadlockedThread(state, leaf, scenarioEnds);
    if (!thread) continue;
    state.ended = 'deadlock';
    reportDeadlock(machine, leaf, thread);
  }
  if (state.ended) return;
  for (const leaf of state.leaves) {
    if (state.asleep) checkAsleep(machine, leaf);
    else if (state.system === 0 && leaf.pnp === Pnp.Started) checkBackInD0(machine, leaf);
  }
}

function checkAsleep(machine: Machine, leaf: Leaf): void {
  const { system } = machine.state;
  const { name, node, code } = leaf.info;
  const sleep = code.handlers.sleep.empty ? undefined : code.handlers.sleep.first.frame.place;
  if (leaf.wake && system > leaf.wake.target) {
    reportStillArmed(machine, leaf, `in S${system}, though it is for S${leaf.wake.target}`, { site: sleep });
  }
  // An unplugged device fails every set-power, so no driver could have turned it off.
  if (leaf.pnp === Pnp.Started && leaf.present && node.driver && leaf.power === 0) {
    const what = `${name} is still in D0 with the system asleep in S${system}`;
    machine.report({ rule: 'device-on-in-sleep', leaf, explain: () => ({ what, place: sleep ?? node.driver!.place }) });
  }
}

function checkBackInD0(machine: Machine, leaf: Leaf): void {
  if (!leaf.owesD0AfterIdle && !leaf.owesD0AfterWake) return;
  const stays = `${leaf.info.name} stays in D${leaf.power}`;
  if (leaf.owesD0AfterIdle) {
    const explanation = { what: `${stays} after its idle IRP completed`, place: completionPlace(leaf, 'idle') };
    machine.report({ rule: 'idle-complete-without-d0', leaf, explain: () => explanation });
  }
  if (leaf.owesD0AfterWake) {
    const explanation = { what: `${stays} after it signalled wake`, place: completionPlace(leaf, 'wait_wake') };
    machine.report({ rule: 'wake-without-d0', leaf, explain: () => explanation });
  }
  leaf.owesD0AfterIdle = leaf.owesD0AfterWake = false;
}

/** The routine that should have asked for D0 or, where there is none, its driver or device. */
function completionPlace({ info }: Leaf, kind: IrpKind): Place {
  return info.code.handlers[COMPLETION_EVENTS[kind]].first.frame.place;
}
