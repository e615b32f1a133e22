/**
 * An oracle for the search, written from the manual and sharing none of its code. It interprets a table-driven
 * model directly, lets time pass one microsecond at a time, and tries every event at every instant.
 */
export const ACTORS = ['a', 'b', 'c'];
const NEVER = 99;
const PATIENCE = { a: 3 };

const isInput = (step) => step !== undefined && ('send' in step || 'call' in step);
const newLane = (wait = 0, open = null) => ({ at: 0, wait, open, awaiting: null });

function post(model, state, from, to, events, { delayUs = 0, maxDelayUs = delayUs, tag = null } = {}) {
  const isRemote = from !== to && from !== 'timer' && to !== 'timer';
  const link = isRemote && model.network?.ordered === false ? null : `${from}>${to}`;
  state.mail.push({
    link,
    from,
    to,
    events,
    soonest: delayUs,
    latest: Math.min(NEVER, maxDelayUs),
    tag,
    isRemote,
  });
}

function perform(model, state, name, actions) {
  for (const action of actions) {
    if ('to' in action)
      post(
        model,
        state,
        name,
        action.to,
        action.values.map((value) => ({ value })),
        action.options,
      );
    else if ('alarm' in action) post(model, state, name, 'timer', [action]);
    else state.mail = state.mail.filter(({ from, tag }) => from !== name || tag !== 'job');
  }
}

/** False if the receiver throws. */
function receive(model, state, from, to, event) {
  if (to === 'timer') {
    state.alarms = state.alarms.filter(({ owner }) => owner !== from);
    if (event.alarm !== null)
      state.alarms.push({ owner: from, left: event.alarm, period: event.repeat ? event.alarm : null });
    return true;
  }
  const actor = state.actors[to];
  const rule = model.actors[to].rules[actor.mode * 2 + (event.value ?? 0)];
  if (rule.extra === 'throw') return false;
  actor.mode = rule.mode;
  if (event.isCall) actor.calls++;
  if (rule.extra === 'answer' && actor.calls > 0) actor.calls--;
  if (rule.extra === 'beep') actor.hasBeeped = true;
  if (actor.fuel !== 0) perform(model, state, to, rule.actions);
  if (actor.fuel > 0) actor.fuel--;
  return true;
}

/** Moves a lane past waits and answered calls. */
function settleLane(state, lane, steps) {
  for (;;) {
    if (lane.awaiting !== null) {
      const isBlocked = PATIENCE[lane.awaiting] === undefined && state.mail.length === 0;
      if (state.actors[lane.awaiting].calls > 0 && !isBlocked) return;
      Object.assign(lane, { awaiting: null, wait: 0 });
    }
    if (steps[lane.at]?.wait === undefined) return;
    lane.wait += Number.parseInt(steps[lane.at++].wait);
  }
}

function settle(state, steps) {
  while (!state.hasEnded) {
    settleLane(state, state.main, steps);
    const race = state.main.awaiting === null ? steps[state.main.at]?.race : undefined;
    if (race === undefined) return;
    const span = race.within === undefined ? 'quiet' : state.main.wait + Number.parseInt(race.within);
    state.lanes ??= race.lanes.map(() => newLane(state.main.wait, span));
    state.lanes.forEach((lane, index) => settleLane(state, lane, race.lanes[index]));
    if (state.lanes.some((lane, index) => lane.awaiting !== null || lane.at < race.lanes[index].length))
      return;
    state.main.at++;
    state.main.wait = Math.max(...state.lanes.map(({ wait }) => wait));
    state.lanes = null;
  }
}

function busyLanes(state, steps) {
  if (state.hasEnded) return [];
  if (state.lanes === null) return [{ of: (one) => one.main, step: steps[state.main.at] }];
  return state.lanes
    .map((_, index) => ({
      of: (one) => one.lanes[index],
      step: steps[state.main.at].race.lanes[index][state.lanes[index].at],
    }))
    .filter(({ of, step }) => step !== undefined || of(state).awaiting !== null);
}

const isFirst = (mail, index) =>
  mail[index].link === null || mail.findIndex(({ link }) => link === mail[index].link) === index;
const isQuiet = ({ mail, alarms }) => mail.length === 0 && alarms.every(({ period }) => period !== null);
const isAnythingDue = ({ mail, alarms }) =>
  mail.some(({ latest }, index) => latest === 0 && isFirst(mail, index)) ||
  alarms.some(({ left }) => left === 0);

function mayTimePass(state, steps) {
  const busy = busyLanes(state, steps);
  const holdsTime = ({ of, step }) => {
    const { wait, open, awaiting } = of(state);
    if (wait > 0) return false;
    if (awaiting !== null) return PATIENCE[awaiting] !== undefined;
    if (!isInput(step)) return state.mail.length === 0;
    if (open !== 'quiet') return !(open > 0);
    const isUntimed = (other) => other.of(state).open === 'quiet' && isInput(other.step);
    return isQuiet(state) && busy.every(isUntimed) && state.lanes.every((lane) => lane.wait === 0);
  };
  return !isAnythingDue(state) && !busy.some(holdsTime);
}

function passTime(state) {
  const less = (count) => (count === NEVER ? NEVER : Math.max(0, count - 1));
  for (const letter of state.mail)
    Object.assign(letter, { soonest: less(letter.soonest), latest: less(letter.latest) });
  for (const alarm of state.alarms) alarm.left--;
  for (const lane of [state.main, ...(state.lanes ?? [])]) {
    lane.wait = less(lane.wait);
    if (typeof lane.open === 'number') lane.open = less(lane.open);
  }
}

/** Each is a function that changes a copy of the state, and may give what it has to report. */
function* choices(model, state, steps) {
  const { losses = 0, duplicates = 0 } = model.network ?? {};
  for (const [index, { from, to, events, soonest, isRemote }] of state.mail.entries()) {
    if (soonest > 0 || !isFirst(state.mail, index)) continue;
    if (isRemote && state.lost < losses)
      yield (next) => void (next.lost += next.mail.splice(index, 1).length);
    for (const event of events) {
      const arrive = (next) => (receive(model, next, from, to, event) ? undefined : 'crash');
      yield (next) => next.mail.splice(index, 1) && arrive(next);
      if (!isRemote || state.duplicated === duplicates) continue;
      yield (next) => {
        next.duplicated++;
        next.mail[index].events = [event];
        return arrive(next);
      };
    }
  }
  const due = state.alarms.findIndex(({ left }) => left === 0);
  if (due >= 0) {
    yield (next) => {
      const [{ owner, period }] = next.alarms.splice(due, 1);
      post(model, next, 'timer', owner, [{ value: 1 }]);
      if (period !== null) next.alarms.push({ owner, left: period, period });
    };
  }
  for (const { of, step } of busyLanes(state, steps)) {
    const { wait, awaiting } = of(state);
    if (wait > 0) continue;
    if (awaiting !== null) {
      if (PATIENCE[awaiting] !== undefined && !isAnythingDue(state))
        yield (next) => void (of(next).awaiting = null);
    } else if (isInput(step)) {
      yield (next) => {
        const awaited = step.call ?? null;
        Object.assign(of(next), {
          at: of(next).at + 1,
          open: null,
          awaiting: awaited,
          wait: PATIENCE[awaited] ?? 0,
        });
        return receive(model, next, 'outside', step.send ?? step.call, { isCall: awaited !== null })
          ? undefined
          : 'crash';
      };
    } else if (state.mail.length === 0 && !isAnythingDue(state)) {
      yield (next) => {
        of(next).at++;
        next.hasEnded = step === undefined;
        if (step === undefined) return 'end';
        return ACTORS.some((name) => next.actors[name].hasBeeped) ? 'expect' : undefined;
      };
    }
  }
  if (mayTimePass(state, steps)) yield passTime;
}

export const endingOf = (actors) =>
  ACTORS.map(
    (name) => `${actors[name].mode}${actors[name].fuel}${actors[name].calls}${+actors[name].hasBeeped}`,
  ).join(' ');

/** Whether some state that `owes` can reach none that does not. A state with no way on owes nothing. */
function hasTrap(nodes, owes) {
  const free = new Set(nodes.filter((node) => node.mayStop || !owes(node.state)));
  for (const node of free) for (const source of node.sources) free.add(source);
  return free.size < nodes.length;
}

/** The endings and the names of what is violated. Undefined for a model with more than `most` states. */
export function bruteForce(model, steps, most) {
  const [endings, broken, witnessed, nodes] = [new Set(), new Set(), new Set(), new Map()];
  const isStuck = (state, name) => state.actors[name].mode === model.actors[name].blockedIn;
  const reach = (state, source) => {
    settle(state, steps);
    model.claims.forEach(({ kind, actor, mode }, index) => {
      if (state.hasEnded || state.actors[actor].mode !== mode) return;
      if (kind === 'always') broken.add(`always ${index}`);
      witnessed.add(index);
      state.unmet = state.unmet.filter((one) => one !== index);
    });
    state.mail.sort((one, other) =>
      (one.link ?? JSON.stringify(one)).localeCompare(other.link ?? JSON.stringify(other)),
    );
    const key = JSON.stringify(state);
    if (!nodes.has(key)) nodes.set(key, { state, sources: [], mayStop: false });
    if (source) nodes.get(key).sources.push(source);
  };
  const start = {
    actors: Object.fromEntries(
      ACTORS.map((name) => [name, { mode: 0, fuel: model.fuel, calls: 0, hasBeeped: false }]),
    ),
    mail: [],
    alarms: [],
    main: newLane(),
    lanes: null,
    hasEnded: false,
    lost: 0,
    duplicated: 0,
    unmet: [...model.claims.keys()].filter((index) => model.claims[index].kind === 'eventually'),
  };
  for (const name of ACTORS) perform(model, start, name, model.actors[name].first);
  reach(start);
  for (const node of nodes.values()) {
    if (nodes.size > most) return undefined;
    const { state } = node;
    const isAnyStuck = ACTORS.some((name) => isStuck(state, name));
    if (state.hasEnded && isAnyStuck && state.mail.length + state.alarms.length === 0) broken.add('deadlock');
    if (state.hasEnded && !isAnyStuck && isQuiet(state)) continue;
    for (const choose of choices(model, state, steps)) {
      const next = JSON.parse(JSON.stringify(state));
      const report = choose(next);
      if (report === 'crash' || report === 'expect') broken.add(report);
      if (report === 'crash') node.mayStop = true;
      if (report === 'end') endings.add(endingOf(next.actors));
      if (report === 'end') for (const index of next.unmet.splice(0)) broken.add(`eventually ${index}`);
      if (report !== 'crash') reach(next, node);
    }
  }
  const all = [...nodes.values()];
  if (hasTrap(all, ({ hasEnded }) => !hasEnded)) broken.add('livelock');
  if (ACTORS.some((name) => hasTrap(all, (state) => state.hasEnded && isStuck(state, name))))
    broken.add('deadlock');
  model.claims.forEach(({ kind }, index) => {
    if (kind === 'sometimes' && !witnessed.has(index)) broken.add(`sometimes ${index}`);
    if (kind === 'eventually' && hasTrap(all, ({ unmet }) => unmet.includes(index)))
      broken.add(`eventually ${index}`);
  });
  return { endings, broken };
}
