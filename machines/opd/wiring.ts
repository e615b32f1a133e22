/** The OPD's actors: the devices, Kernel and the director, then each program with its own routines and channels. */
import { keyboard } from '../../devices/keyboard.ts';
import { SCREEN, screen } from '../../devices/screen/screen.ts';
import { SPEAKER, speaker } from '../../devices/speaker.ts';
import { TIMER, timer } from '../../devices/timer.ts';
import type { Wiring } from '../../src/engine/wiring.ts';
import { type Component, component, omitting } from '../../src/engine/component.ts';
import type { OpdApplication, OwnProgram } from './applications/application.ts';
import { pack } from './applications/displays.ts';
import { machineOf } from './applications/life.ts';
import { resumeMenu, topMenu } from './applications/menus.ts';
import { review } from './applications/review.ts';
import { keyboardChannelMachine } from './channels/keyboard-channel.ts';
import { screenChannelMachine } from './channels/screen-channel.ts';
import { COLUMNS, ROWS, styleOf, wholeScreen } from './channels/screen-driver.ts';
import { directorMachine, REVIEW } from './director.ts';
import { fieldEditorMachine } from './field-editor/field-editor.ts';
import { opdHost } from './host.ts';
import { kernelMachine } from './kernel/kernel.ts';
import { KERNEL_OMITS, kernelFingerprint } from './kernel/state.ts';
import {
  activityOf,
  DIRECTOR,
  HOST,
  KERNEL,
  keyboardChannelOf,
  routineOf,
  screenChannelOf,
} from './protocol.ts';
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

function channelNamesOf(activity: string): string[] {
  return [screenChannelOf(activity), keyboardChannelOf(activity)];
}

function channelsFor(activity: string, routines: readonly string[], { typeAheadKeys }: OpdSetup): Components {
  const isReady = activity === HOST;
  return {
    [screenChannelOf(activity)]: component(screenChannelMachine, {
      input: { isReady },
      talksTo: [...routines, KERNEL, SCREEN],
    }),
    [keyboardChannelOf(activity)]: component(keyboardChannelMachine, {
      input: { isReady, capacity: typeAheadKeys },
      talksTo: [...routines, KERNEL, DIRECTOR, SPEAKER],
    }),
  };
}

function waiterFor(caller: string, libraries: TextLibraries | null): Components {
  const input = { caller, libraries, isReady: caller === HOST };
  const talksTo = [caller, ...channelNamesOf(caller), KERNEL, DIRECTOR, TIMER, SPEAKER];
  return {
    [routineOf(caller, 'waiter')]: component(waiterMachine, {
      input,
      talksTo,
      fingerprint: omitting([], waiterFingerprint),
    }),
  };
}

function fieldEditorFor(caller: string): Components {
  const talksTo = [caller, ...channelNamesOf(caller), KERNEL, SPEAKER];
  return {
    [routineOf(caller, 'fieldEditor')]: component(fieldEditorMachine, { input: { caller }, talksTo }),
  };
}

function programComponents(program: OwnProgram, desk: Desk, setup: OpdSetup): Components {
  const { name, displays } = program;
  const isOwn = desk.own.includes(program);
  const routines = {
    ...waiterFor(name, displays ? pack(displays).libraries : null),
    ...(!isOwn && fieldEditorFor(name)),
  };
  const reviewed = desk.applications.filter((one) => one.review !== undefined).map((one) => one.name);
  const forApplication = [screenChannelOf(name), SPEAKER, ...(reviewed.includes(name) ? [REVIEW] : [])];
  const others = name === REVIEW ? reviewed : isOwn ? [] : forApplication;
  const talksTo = [...Object.keys(routines), KERNEL, DIRECTOR, ...others];
  const channels = channelsFor(name, Object.keys(routines), setup);
  return { [name]: component(machineOf(program, isOwn), { talksTo }), ...routines, ...channels };
}

function softwareOf(setup: OpdSetup, desk: Desk): Components {
  if (setup.program === 'none') {
    const routines = { ...waiterFor(HOST, null), ...fieldEditorFor(HOST) };
    const channels = channelsFor(HOST, Object.keys(routines), setup);
    const talksTo = [...Object.keys(routines), screenChannelOf(HOST), KERNEL];
    return { [HOST]: opdHost(talksTo), ...routines, ...channels };
  }
  const programs = [...desk.applications, ...desk.own];
  return Object.assign({}, ...programs.map((one) => programComponents(one, desk, setup)));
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
        input: { activities, wakeLatency },
        talksTo: [...names, DIRECTOR, TIMER],
        fingerprint: omitting(KERNEL_OMITS, kernelFingerprint),
      }),
      director: component(directorMachine, {
        input: { hasMenus, typeAheadKeys },
        talksTo: [
          KERNEL,
          SPEAKER,
          ...waiters,
          ...activities.map(keyboardChannelOf),
          ...(hasMenus ? activities : []),
        ],
      }),
      ...software,
      keyboard: keyboard({ listener: KERNEL }),
      screen: screen(
        { rows: ROWS, columns: COLUMNS, style: styleOf(wholeScreen(80)), latency: screenLatency },
        activities.map(screenChannelOf),
      ),
      timer: timer([KERNEL, ...waiters]),
      speaker: speaker(),
    },
  };
}
