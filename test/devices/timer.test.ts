import { describe, expect, it } from 'vitest';
import { isQuiet } from '../../src/engine/scheduler.ts';
import { timer } from '../../src/index.ts';
import { probe } from '../support/probe.ts';

function alarms(...requests) {
  const rig = probe({ timer: timer() });
  for (const request of requests) rig.tell('timer', { type: 'setAlarm', ...request });
  const firedBy = (atUs) => {
    rig.simulation.advanceTo(atUs);
    return rig.received.map((alarm) => `${alarm.name}@${alarm.atUs}`);
  };
  return { ...rig, firedBy };
}

describe('the timer', () => {
  it('fires alarms by due time, then in the order set', () => {
    const { firedBy } = alarms(
      { name: 'a', delayUs: 90 },
      { name: 'b', delayUs: 10 },
      { name: 'c', delayUs: 90 },
    );
    expect(firedBy(100)).toEqual(['b@10', 'a@90', 'c@90']);
  });

  it('replaces an alarm of the same name', () => {
    expect(alarms({ name: 'a', delayUs: 10 }, { name: 'a', delayUs: 50 }).firedBy(100)).toEqual(['a@50']);
  });

  it('never fires a cancelled alarm, and leaves nothing pending for it', () => {
    const { tell, firedBy, simulation } = alarms({ name: 'a', delayUs: 10 });
    tell('timer', { type: 'cancelAlarm', name: 'a' });
    expect(simulation.world.pending).toEqual([]);
    expect(simulation.world.states.timer.value).toBe('idle');
    expect(firedBy(100)).toEqual([]);
  });

  it('repeats without drift, and is quiet once only repeating alarms are left', () => {
    const { firedBy, simulation } = alarms(
      { name: 'r', delayUs: 30, repeat: true },
      { name: 'once', delayUs: 45 },
    );
    expect(isQuiet(simulation.world)).toBe(false);
    expect(firedBy(100)).toEqual(['r@30', 'once@45', 'r@60', 'r@90']);
    expect(isQuiet(simulation.world)).toBe(true);
  });

  it('gives each tick the request that set its alarm as its cause', () => {
    const { simulation } = alarms({ name: 'late', delayUs: 90 }, { name: 'soon', delayUs: 10 });
    const causes = [];
    simulation.inbox('timer').subscribe(({ envelope }) => causes.push(envelope.cause));
    simulation.advanceTo(100);
    expect(causes).toEqual([4, 2]);
  });
});
