/** Looks into closures through V8's own inspector, in this process. Outside Node there is none, and nothing is found. */
import { type Callee, type Closure, type HelperFinder, textOf } from '../components/outer/closure.ts';
import { postmarkOf } from '../engine/envelope.ts';
import { stateOf } from '../engine/world.ts';

/** The little that is used of the inspector's protocol. */
interface Session {
  post(method: string, parameters: object, done: (error: unknown, result?: object) => void): void;
}

interface Remote {
  readonly objectId?: string;
  readonly value?: unknown;
}

/** The inspector can be handed a value, and hand one back, only through a global. */
const HATCH = '__keyloomHatch';

const NOT_THE_USERS = /^$|^node:|[\\/]node_modules[\\/]|[\\/]dist[\\/](lib|cli)[\\/]/;

const PACKAGE = /.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/;

const scriptUrls = new Map<string, string>();

/** Within one thread it answers before it returns. */
function ask<Answer>(session: Session, method: string, parameters: object = {}): Partial<Answer> {
  let answer: object | undefined;
  session.post(method, parameters, (_error, result) => (answer = result));
  return answer ?? {};
}

interface Named {
  readonly name: string;
  readonly value?: Remote;
}

type Hidden = Partial<Record<'internalProperties' | 'privateProperties', Named[]>>;

function hiddenPartsOf(session: Session, value: object): Hidden {
  Reflect.set(globalThis, HATCH, value);
  const { result } = ask<{ result: Remote }>(session, 'Runtime.evaluate', {
    expression: `globalThis.${HATCH}`,
    objectGroup: HATCH,
  });
  return ask<Hidden>(session, 'Runtime.getProperties', { objectId: result?.objectId, ownProperties: true });
}

function hiddenPart(session: Session, value: object, name: string): Remote | undefined {
  return hiddenPartsOf(session, value).internalProperties?.find((one) => one.name === name)?.value;
}

/** What an expression of `this` gives for an object of the inspector's. */
function fetched(session: Session, objectId: string | undefined, expression: string): unknown {
  Reflect.set(globalThis, HATCH, undefined);
  const functionDeclaration = `function () { globalThis.${HATCH} = ${expression}; }`;
  ask(session, 'Runtime.callFunctionOn', { objectId, functionDeclaration });
  return Reflect.get(globalThis, HATCH);
}

function scopesOf(session: Session, closure: object): object[] {
  const objectId = hiddenPart(session, closure, '[[Scopes]]')?.objectId;
  const scopes = fetched(session, objectId, 'Array.from(this, (scope) => scope.object)');
  return Array.isArray(scopes) ? scopes.slice(0, -1) : [];
}

function privateFieldsOf(session: Session, instance: object): Record<string, unknown> {
  const fields = (hiddenPartsOf(session, instance).privateProperties ?? []).map(({ name, value }) => [
    name,
    value?.objectId === undefined ? value?.value : fetched(session, value.objectId, 'this'),
  ]);
  return Object.fromEntries(fields) as Record<string, unknown>;
}

function boundTo(session: Session, bound: object): Callee | undefined {
  const [target, receiver] = ['[[TargetFunction]]', '[[BoundThis]]'].map((name) =>
    fetched(session, hiddenPart(session, bound, name)?.objectId, 'this'),
  );
  return typeof target === 'function' ? [target as Callee[0], receiver] : undefined;
}

function weakEntriesOf(session: Session, collection: object): [unknown, unknown][] {
  const objectId = hiddenPart(session, collection, '[[Entries]]')?.objectId;
  const entries = fetched(
    session,
    objectId,
    "Array.from(this, (one) => ['key' in one ? one.key : one.value, one.value])",
  );
  return Array.isArray(entries) ? entries : [];
}

function scriptOf(session: Session, helper: object): string | undefined {
  const location = hiddenPart(session, helper, '[[FunctionLocation]]')?.value;
  return (location as { scriptId?: string } | undefined)?.scriptId;
}

function urlOf(session: Session, scriptId: string): string {
  if (!scriptUrls.has(scriptId)) {
    // Enabling it lists every script, which takes as long as hundreds of other questions.
    ask(session, 'Debugger.enable');
    ask(session, 'Debugger.disable');
  }
  if (!scriptUrls.has(scriptId)) scriptUrls.set(scriptId, '');
  return scriptUrls.get(scriptId)!;
}

let shared: Session | undefined;

function connected(): Session | undefined {
  const inspector = globalThis.process?.features?.inspector
    ? process.getBuiltinModule?.('node:inspector')
    : undefined;
  const session = inspector && new inspector.Session();
  session?.connect();
  session?.on('Debugger.scriptParsed', ({ params }) => scriptUrls.set(params.scriptId, params.url));
  return session;
}

function inspecting<Answer>(work: (session: Session) => Answer): Answer | undefined {
  const session = (shared ??= connected());
  if (session === undefined) return undefined;
  try {
    return work(session);
  } finally {
    Reflect.deleteProperty(globalThis, HATCH);
    ask(session, 'Runtime.releaseObjectGroup', { objectGroup: HATCH });
  }
}

/** What most models call of ours. The user's copy of Keyloom may be another than this one. */
const OUR_TEXTS = [stateOf, postmarkOf].map(textOf);

const scripts = new WeakMap<object, string | undefined>();

export const findHelpers: HelperFinder = (helper): Closure => {
  const script = (): string | undefined => {
    if (!scripts.has(helper) && !OUR_TEXTS.includes(textOf(helper)))
      scripts.set(
        helper,
        inspecting((session) => scriptOf(session, helper)),
      );
    return scripts.get(helper);
  };
  const url = (): string => {
    const id = script();
    return id === undefined ? '' : (scriptUrls.get(id) ?? inspecting((session) => urlOf(session, id)) ?? '');
  };
  return {
    get script() {
      return script();
    },
    get isUsers() {
      return !NOT_THE_USERS.test(url());
    },
    get packageName() {
      const name = PACKAGE.exec(url())?.[1]?.replace('\\', '/');
      return name === 'keyloom' ? undefined : name;
    },
    scopes: () => inspecting((session) => scopesOf(session, helper)) ?? [],
    boundTo: () => inspecting((session) => boundTo(session, helper)),
    privateFieldsOf: (instance) => inspecting((session) => privateFieldsOf(session, instance)) ?? {},
    weakEntriesOf: (collection) => inspecting((session) => weakEntriesOf(session, collection)) ?? [],
  };
};
