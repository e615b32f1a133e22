/**
 * The foreground manager, ICL's Application Handler. It asks the foreground's owner to give it up, waits
 * until it does, and hands it to whatever is next: the Top Level Menu after START, the list of suspended
 * applications after RESUME, the review screen after REVIEW. It holds the keys that no keyboard channel
 * takes, for READ MENU KEY and READ REVIEW KEY.
 */
import { assertEvent, setup } from 'xstate';
import { SPEAKER } from '../../devices/speaker.ts';
import { act } from '../../src/components/chart/act.ts';
import { described } from '../../src/components/chart/described.ts';
import { postmarkOf } from '../../src/engine/envelope.ts';
import { DIRECTOR_EVENTS, DIRECTOR_GUARDS } from './descriptions.phrases.ts';
import {
  activityOf,
  type DirectorCall,
  type DirectorKey,
  HOST,
  KERNEL,
  keyboardChannelOf,
  OVERFLOW,
  type Start,
} from './protocol.ts';
import { sayOfDirector as say } from './charts.phrases.ts';

export const TOP_MENU = 'topMenu';
export const RESUME_MENU = 'resumeMenu';
export const REVIEW = 'review';

/** These end when they lose the foreground, where an application is suspended. */
const OWN_PROGRAMS: readonly string[] = [TOP_MENU, RESUME_MENU, REVIEW];

export interface DirectorOptions {
  /** Without them there is only the idle host, which starts with the foreground. */
  readonly hasMenus: boolean;
  readonly typeAheadKeys: number;
}

export interface DirectorContext extends DirectorOptions {
  readonly owner: string | null;
  /** The applications that have started and not ended. All but the owner are suspended. */
  readonly started: readonly string[];
  /** What is to have the foreground once it is free. Null: nothing. */
  readonly next: string | null;
  /** What `suspend` took the foreground from, for `resume`. */
  readonly held: string | null;
  /** The application that last had the foreground, until it ends. */
  readonly latest: string | null;
  /** Where the review screen goes back to. */
  readonly reviewedFrom: string | null;
  readonly keys: readonly number[];
}

type DirectorEvent =
  | DirectorCall
  | DirectorKey
  | { readonly type: 'suspend' }
  | { readonly type: 'resume' }
  | { readonly type: 'terminate' }
  | { readonly type: 'abandon' }
  | { readonly type: 'timeout' };

const PROGRAM_FOR_KEY = { startKey: TOP_MENU, resumeKey: RESUME_MENU, reviewKey: REVIEW } as const;

const senderOf = (event: DirectorEvent): string => activityOf(postmarkOf(event).sender);

function startEvent({ next, started, reviewedFrom }: DirectorContext): Start {
  if (next === REVIEW) return { type: 'start', interrupted: reviewedFrom ?? undefined };
  return next === TOP_MENU || next === RESUME_MENU
    ? { type: 'start', suspended: started }
    : { type: 'start' };
}

const reclaimForKey = { guard: 'hasMenus', target: '#director.reclaiming', actions: 'planForKey' } as const;
const fillForKey = { guard: 'hasMenus', target: 'handingOver', actions: 'planForKey' } as const;
const replanForKey = {
  guard: 'hasMenus',
  target: 'reclaiming',
  reenter: true,
  actions: 'planForKey',
} as const;

export const directorMachine = setup({
  types: { context: {} as DirectorContext, events: {} as DirectorEvent, input: {} as DirectorOptions },
  guards: {
    hasMenus: ({ context }) => context.hasMenus,
    isFromOwner: ({ context, event }) => senderOf(event) === context.owner,
    ownerIsTopMenu: ({ context }) => context.owner === TOP_MENU,
    ownerIsResumeMenu: ({ context }) => context.owner === RESUME_MENU,
    ownerIsReview: ({ context }) => context.owner === REVIEW,
    ownerIsMenu: ({ context }) => context.owner === TOP_MENU || context.owner === RESUME_MENU,
    nothingIsNext: ({ context }) => context.next === null,
    nextIsSuspended: ({ context }) => context.next !== null && context.started.includes(context.next),
    hasKey: ({ context, event }) => context.keys.length > 0 && senderOf(event) === context.owner,
    isFull: ({ context }) => context.keys.length >= context.typeAheadKeys,
  },
  actions: {
    planForKey: act(({ context, before, event, send }) => {
      assertEvent(event, ['startKey', 'resumeKey', 'reviewKey']);
      const next = PROGRAM_FOR_KEY[event.type];
      const from = before.owner ?? before.held;
      Object.assign(context, { next, held: null, keys: [] });
      if (next === REVIEW && from !== REVIEW) context.reviewedFrom = from;
      send(KERNEL, { type: 'claimKeys' });
    }),
    planForNothing: act(({ context, before }) => {
      Object.assign(context, { next: null, held: before.owner, keys: [] });
    }),
    planToGiveBack: act(({ context, before }) => {
      Object.assign(context, { next: before.held ?? before.next, held: null });
    }),
    planForSender: act(({ context, event }) => {
      Object.assign(context, { next: senderOf(event), held: null });
    }),
    planForOwner: act(({ context, before }) => {
      context.next = before.owner;
    }),
    planForChoice: act(({ context, event }) => {
      assertEvent(event, 'choose');
      context.next = event.program;
    }),
    askOwnerToSuspend: act(({ before, send }) => {
      if (before.owner !== null) send(KERNEL, { type: 'notify', activity: before.owner, event: 'suspend' });
    }),
    startNext: act(({ before, send }) => {
      if (before.next !== null) send<Start>(before.next, startEvent(before));
    }),
    allocate: act(({ context, before, send }) => {
      const owner = before.next;
      if (owner === null) return;
      const afterwards = owner === REVIEW ? (before.reviewedFrom ?? TOP_MENU) : TOP_MENU;
      Object.assign(context, { owner, next: before.hasMenus ? afterwards : null });
      if (!OWN_PROGRAMS.includes(owner)) {
        Object.assign(context, { latest: owner, started: [...new Set([...before.started, owner])].sort() });
      }
      if (owner !== REVIEW) context.reviewedFrom = null;
      send(KERNEL, { type: 'giveScreen', activity: owner });
    }),
    allocateAgain: act(({ event, send }) => send(KERNEL, { type: 'giveScreen', activity: senderOf(event) })),
    takeScreen: act(({ context, before, event, send }) => {
      context.owner = null;
      if (before.next === null) context.held = before.owner;
      send(KERNEL, { type: 'takeScreen', activity: senderOf(event) });
    }),
    endActivity: act(({ context, before, event, send }) => {
      const activity = senderOf(event);
      send(KERNEL, { type: 'endActivity', activity });
      if (before.owner === activity) context.owner = null;
      if (OWN_PROGRAMS.includes(activity)) return;
      context.started = before.started.filter((name) => name !== activity);
      if (before.latest === activity) context.latest = null;
      for (const plan of ['next', 'held', 'reviewedFrom'] as const) {
        if (before[plan] === activity) context[plan] = TOP_MENU;
      }
    }),
    passToApplication: act(({ before, event, send }) => {
      assertEvent(event, ['terminate', 'abandon', 'timeout']);
      const activity = before.latest ?? before.started[0];
      if (activity !== undefined) send(KERNEL, { type: 'notify', activity, event: event.type });
    }),
    storeKey: act(({ context, event }) => {
      assertEvent(event, 'key');
      context.keys.push(event.code);
    }),
    dropKey: act(({ send }) => send(SPEAKER, OVERFLOW)),
    giveKey: act(({ context, postmark, send }) => {
      send(postmark.sender, { type: 'keyRead', code: context.keys.shift() });
    }),
    sayNoKey: act(({ postmark, send }) => send(postmark.sender, { type: 'noKey' })),
    handKeysOver: act(({ context, before, event, send }) => {
      context.keys = [];
      send(keyboardChannelOf(senderOf(event)), { type: 'typeAhead', codes: before.keys });
    }),
    forgetKeys: act(({ context }) => {
      context.keys = [];
    }),
  },
}).createMachine({
  id: 'director',
  ...described(say.director(), { events: DIRECTOR_EVENTS, guards: DIRECTOR_GUARDS }),
  context: ({ input }) => {
    const host = input.hasMenus ? null : HOST;
    return {
      ...input,
      owner: host,
      started: host === null ? [] : [host],
      next: input.hasMenus ? TOP_MENU : null,
      held: null,
      latest: host,
      reviewedFrom: null,
      keys: [],
    };
  },
  on: {
    terminate: { actions: 'passToApplication' },
    abandon: { actions: 'passToApplication' },
    timeout: { actions: 'passToApplication' },
    endProgram: { actions: 'endActivity' },
    key: [{ guard: 'isFull', actions: 'dropKey' }, { actions: 'storeKey' }],
    readMenuKey: { actions: 'sayNoKey' },
    readReviewKey: { actions: 'sayNoKey' },
  },
  initial: 'booting',
  states: {
    booting: {
      ...described(say.booting()),
      always: [{ guard: 'hasMenus', target: 'handingOver' }, { target: 'allocated' }],
    },
    handingOver: {
      ...described(say.handingOver()),
      always: [
        { guard: 'nothingIsNext', target: 'vacant' },
        { guard: 'nextIsSuspended', target: 'allocated', actions: 'allocate' },
        { target: 'startingProgram' },
      ],
    },
    startingProgram: {
      ...described(say.startingProgram()),
      tags: 'blocked',
      entry: 'startNext',
      on: { requestForeground: { target: 'allocated', actions: 'allocate' } },
    },
    allocated: {
      ...described(say.allocated()),
      initial: 'toProgram',
      on: {
        startKey: [reclaimForKey, { target: 'reclaiming', actions: 'planForNothing' }],
        resumeKey: reclaimForKey,
        reviewKey: reclaimForKey,
        suspend: { target: 'reclaiming', actions: 'planForNothing' },
        requestForeground: { guard: 'isFromOwner', actions: 'allocateAgain' },
        releaseForeground: { guard: 'isFromOwner', target: 'handingOver', actions: 'takeScreen' },
        endProgram: [
          { guard: 'isFromOwner', target: 'handingOver', actions: 'endActivity' },
          // The menu lists this application as suspended, so it is started again.
          { guard: 'ownerIsMenu', target: 'reclaiming', actions: ['endActivity', 'planForOwner'] },
        ],
        choose: { guard: 'isFromOwner', actions: 'planForChoice' },
        readMenuKey: { guard: 'hasKey', actions: 'giveKey' },
        readReviewKey: { guard: 'hasKey', actions: 'giveKey' },
        yieldMenuKeys: { guard: 'hasKey', actions: 'handKeysOver' },
        flushKeys: { actions: 'forgetKeys' },
      },
      states: {
        toProgram: {
          ...described(say.toProgram()),
          always: [
            { guard: 'ownerIsTopMenu', target: 'toTopLevelMenu' },
            { guard: 'ownerIsResumeMenu', target: 'toResumeMenu' },
            { guard: 'ownerIsReview', target: 'toReview' },
            { target: 'toApplication' },
          ],
        },
        toTopLevelMenu: { ...described(say.toTopLevelMenu()) },
        toResumeMenu: { ...described(say.toResumeMenu()) },
        toReview: { ...described(say.toReview()) },
        toApplication: { ...described(say.toApplication()) },
      },
    },
    reclaiming: {
      ...described(say.reclaiming()),
      entry: 'askOwnerToSuspend',
      on: {
        startKey: replanForKey,
        resumeKey: [replanForKey, { actions: 'planToGiveBack' }],
        reviewKey: replanForKey,
        suspend: { target: 'reclaiming', reenter: true, actions: 'planForNothing' },
        resume: { actions: 'planToGiveBack' },
        requestForeground: {
          guard: 'isFromOwner',
          target: 'allocated',
          actions: ['planForSender', 'allocate'],
        },
        releaseForeground: { guard: 'isFromOwner', target: 'handingOver', actions: 'takeScreen' },
        endProgram: { guard: 'isFromOwner', target: 'handingOver', actions: 'endActivity' },
      },
    },
    vacant: {
      ...described(say.vacant()),
      entry: 'forgetKeys',
      on: {
        startKey: fillForKey,
        resumeKey: [fillForKey, { target: 'handingOver', actions: 'planToGiveBack' }],
        reviewKey: fillForKey,
        resume: { target: 'handingOver', actions: 'planToGiveBack' },
        requestForeground: { target: 'handingOver', actions: 'planForSender' },
        key: {},
      },
    },
  },
});
