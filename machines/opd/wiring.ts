/** The OPD's actors: the devices, Kernel and the director, then each program with its own routines. */
import { keyboard } from '../../devices/keyboard.ts';
import { SCREEN, screen } from '../../devices/screen/screen.ts';
import { SPEAKER, speaker } from '../../devices/speaker.ts';
import { TIMER, timer } from '../../devices/timer.ts';
import type { Wiring } from '../../src/engine/wiring.ts';
import { type Component, component } from '../../src/engine/component.ts';
import { machineOf, type OpdApplication, type OwnProgram } from './applications/application.ts';
import { pack } from './applications/displays.ts';
import { resumeMenu, topMenu } from './applications/menus.ts';
import { review } from './applications/review.ts';
import { directorMachine, REVIEW } from './director.ts';
import { fieldEditorMachine } from './field-editor/field-editor.ts';
import { opdHost } from './host.ts';
import { COLUMNS, openChannel, ROWS, styleOf } from './kernel/channel.ts';
import { kernelMachine } from './kernel/kernel.ts';
import { kernelFingerprint } from './kernel/state.ts';
import { activityOf, DIRECTOR, HOST, KERNEL, routineOf } from './protocol.ts';
import type { OpdSetup } from './setup.ts';
import type { TextLibraries } from './text/expander.ts';
import { waiterFingerprint } from './waiter/block.ts';
import { waiterMachine } from './waiter/waiter.ts';

type Components = Record<string, Component>;

/** The programs that a desk boots with. */
export interface Desk {
  readonly applications: readonly OpdApplication[];
  /** The menus and the review screen. */
  readonly own: readonly OwnProgram[];
}

export function deskOf(applications: readonly OpdApplication[]): Desk {
  return { applications, own: [topMenu(applications), resumeMenu(applications), review(applications)] };
}

function waiterFor(caller: string, libraries: TextLibraries | null): Components {
  const input = { caller, libraries, isReady: caller === HOST };
  const talksTo = [caller, KERNEL, DIRECTOR, TIMER, SPEAKER];
  return {
    [routineOf(caller, 'waiter')]: component(waiterMachine, {
      input,
      talksTo,
      fingerprint: waiterFingerprint,
    }),
  };
}

function fieldEditorFor(caller: string): Components {
  const talksTo = [caller, KERNEL, SPEAKER];
  return {
    [routineOf(caller, 'fieldEditor')]: component(fieldEditorMachine, { input: { caller }, talksTo }),
  };
}

function programComponents(program: OwnProgram, desk: Desk): Components {
  const { name, displays } = program;
  const isOwn = desk.own.includes(program);
  const routines = {
    ...waiterFor(name, displays ? pack(displays).libraries : null),
    ...(!isOwn && fieldEditorFor(name)),
  };
  const reviewed = desk.applications.filter((one) => one.review !== undefined).map((one) => one.name);
  const others =
    name === REVIEW ? reviewed : isOwn ? [] : [SPEAKER, ...(reviewed.includes(name) ? [REVIEW] : [])];
  const talksTo = [...Object.keys(routines), KERNEL, DIRECTOR, ...others];
  return { [name]: component(machineOf(program, isOwn), { talksTo }), ...routines };
}

function softwareOf({ program }: OpdSetup, desk: Desk): Components {
  if (program === 'none') {
    const routines = { ...waiterFor(HOST, null), ...fieldEditorFor(HOST) };
    return { [HOST]: opdHost([...Object.keys(routines), KERNEL]), ...routines };
  }
  return Object.assign({}, ...[...desk.applications, ...desk.own].map((one) => programComponents(one, desk)));
}

export function wire(setup: OpdSetup, desk: Desk): Wiring {
  const { screenLatency, wakeLatency, typeAheadKeys } = setup;
  const software = softwareOf(setup, desk);
  const names = Object.keys(software);
  const activities = [...new Set(names.map(activityOf))];
  const waiters = activities.map((activity) => routineOf(activity, 'waiter'));
  const hasMenus = setup.program !== 'none';
  return {
    messages: 'atomic',
    components: {
      kernel: component(kernelMachine, {
        input: { activities, wakeLatency, typeAheadKeys },
        talksTo: [...names, DIRECTOR, SCREEN, TIMER, SPEAKER],
        fingerprint: kernelFingerprint,
      }),
      director: component(directorMachine, {
        input: { hasMenus, typeAheadKeys },
        talksTo: [KERNEL, SPEAKER, ...waiters, ...(hasMenus ? activities : [])],
      }),
      ...software,
      keyboard: keyboard({ listener: KERNEL }),
      screen: screen(
        { rows: ROWS, columns: COLUMNS, style: styleOf(openChannel(80)), latency: screenLatency },
        [KERNEL],
      ),
      timer: timer([KERNEL, ...waiters]),
      speaker: speaker(),
    },
  };
}
