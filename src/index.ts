// Running and replaying
export { systems } from '../machines/index.ts';
export { InputError, ModelError } from './engine/errors.ts';
export type { Finding, Result } from './engine/result.ts';
export type { LibraryOptions, ScenarioOptions } from './library/options.ts';
export type { ReplayOptions } from './library/run.ts';
export { boot, openTimeline, recordScenario, replay, runScenario, runScenarios } from './library/run.ts';
export type { Timeline } from './recording/timeline.ts';
export type { ScenarioSource } from './scenario/planner.ts';
export type { Scenario, Step } from './scenario/schema.ts';
export { scenarioJsonSchema } from './scenario/schema.ts';

// Watching a simulation
export { formatEvent, type LoggedEvent, loggedEvent } from './engine/describe.ts';
export { type Frame, screenText } from './display/frame.ts';
export type { Input } from './engine/input.ts';
export { Simulation } from './engine/simulation.ts';
export type { Delivery } from './engine/world.ts';
export { stateOf, type World } from './engine/world.ts';

// Charts and exports
export type { ChartFormat, ChartOptions } from './chart/chart.ts';
export type { ExportFormat } from './recording/export/export.ts';
export { chart, type ExportOptions, exportRecording } from './library/charts.ts';

// Exploring
export { always, type Condition, eventually, type Property, sometimes } from './check/property.ts';
export { type Exploration, formatExploration, type Outcome, type Violation } from './explore/exploration.ts';
export { type ExploreOptions, explore } from './library/explore.ts';

// Unmodified XState machines
export { type LiveActor, liveActorsOf } from './components/actor-tree/state.ts';
export { defineMachineModule, exploreMachine, machineSystem } from './library/machine.ts';
export type { MachineModule, MachineOptions } from './library/machine-types.ts';

// Models of your own
export { type KeyEvent, KEYBOARD, keyboard } from '../devices/keyboard.ts';
export type { Stroke } from '../devices/screen/paint.ts';
export { SCREEN, screen, type TransferDone } from '../devices/screen/screen.ts';
export { SPEAKER, speaker } from '../devices/speaker.ts';
export { type AlarmEvent, TIMER, timer } from '../devices/timer.ts';
export { act, type Turn } from './components/chart/act.ts';
export { type Address, type Envelope, postmarkOf, type SendOptions } from './engine/envelope.ts';
export { packStyle, type Style, unpackStyle } from './display/style.ts';
export { defineSystem, type System, type SystemDefinition } from './engine/system.ts';
export type { Network } from './engine/wiring.ts';
export { type Component, component } from './engine/component.ts';

// The CESAR assembler
export type {
  AssembleOptions,
  Assembly,
  AssemblySymbol,
  Diagnostic,
  Segment,
  SourceMapEntry,
} from '../machines/cesar/assembler/assemble.ts';
export { assemble, formatDiagnostic } from '../machines/cesar/assembler/assemble.ts';
export { disassembleInstruction, type Instruction } from '../machines/cesar/assembler/disassemble.ts';
export { type Image, readImage, writeImage, writeSymbolMap } from '../machines/cesar/assembler/image.ts';
export { disassemble } from '../machines/cesar/assembler/listing.ts';

// Commands of your own in the Pi's shell
export type { PiCommand, PiCommandContext } from '../machines/pi/commands.ts';
export { piWithCommands } from '../machines/pi/system.ts';

// Applications for the One Per Desk
export { type OpdApplication, opdApplication } from '../machines/opd/applications/application.ts';
export { opdSystem } from '../machines/opd/system.ts';
export { buildTextLibraries } from '../machines/opd/text/builder.ts';
export { expandText, type TextLibraries } from '../machines/opd/text/expander.ts';
