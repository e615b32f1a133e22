/** The OPD's actors as they stand in a world. */
import type { SnapshotFrom } from 'xstate';
import { stateOf, type World } from '../../src/engine/world.ts';
import type { ApplicationContext } from './applications/application.ts';
import type { keyboardChannelMachine } from './channels/keyboard-channel.ts';
import type { ScreenChannelContext, screenChannelMachine } from './channels/screen-channel.ts';
import type { KeyboardChannelContext } from './channels/type-ahead.ts';
import type { DirectorContext, directorMachine } from './director.ts';
import type { fieldEditorMachine } from './field-editor/field-editor.ts';
import type { kernelMachine } from './kernel/kernel.ts';
import type { KernelContext } from './kernel/state.ts';
import { DIRECTOR, KERNEL, keyboardChannelOf, screenChannelOf } from './protocol.ts';
import type { waiterMachine } from './waiter/waiter.ts';

export function kernelOf(world: World): KernelContext {
  return stateOf<typeof kernelMachine>(world, KERNEL).context;
}

export function directorOf(world: World): DirectorContext {
  return stateOf<typeof directorMachine>(world, DIRECTOR).context;
}

export function waiterOf(world: World, name: string): SnapshotFrom<typeof waiterMachine> {
  return stateOf<typeof waiterMachine>(world, name);
}

export function fieldEditorOf(world: World, name: string): SnapshotFrom<typeof fieldEditorMachine> {
  return stateOf<typeof fieldEditorMachine>(world, name);
}

/** `component` is the activity, or any component of it. */
export function screenChannelIn(world: World, component: string): ScreenChannelContext {
  return stateOf<typeof screenChannelMachine>(world, screenChannelOf(component)).context;
}

export function keyboardChannelIn(world: World, component: string): KeyboardChannelContext {
  return stateOf<typeof keyboardChannelMachine>(world, keyboardChannelOf(component)).context;
}

export function applicationIn(world: World, name: string): ApplicationContext {
  return stateOf(world, name).context as ApplicationContext;
}
