/** Looks into closures through V8's own inspector, in this process. Outside Node there is none, and nothing is found. */
import { AmbientFunction, type HelperFinder, OuterMachine } from '../components/outer/outer-variables.ts';
import { isMachine } from '../components/xstate/logic.ts';

/** The little that is used of the inspector's protocol. */
interface Session {
  post(method: string, parameters: object, done: (error: unknown, result?: object) => void): void;
  on(
    event: 'Debugger.scriptParsed',
    listener: (message: { params: { scriptId: string; url: string } }) => void,
  ): unknown;
}

interface Remote {
  readonly objectId?: string;
  readonly value?: unknown;
}

/** The inspector can be handed a value, and hand one back, only through a global. */
const HATCH = '__keyloomHatch';

const NOT_THE_USERS = /^$|^node:|[\\/]node_modules[\\/]|[\\/]dist[\\/](lib|cli)[\\/]/;

const AMBIENT_NAME = /^(bound )?(now|hrtime\w*|uptime|random\w*|getRandomValues)$/;

const scriptUrls = new Map<string, string>();

/** Within one thread it answers before it returns. */
function ask<Answer>(session: Session, method: string, parameters: object = {}): Partial<Answer> {
  let answer: object | undefined;
  session.post(method, parameters, (_error, result) => (answer = result));
  return answer ?? {};
}

function hiddenPart(session: Session, value: object, name: string): Remote | undefined {
  Reflect.set(globalThis, HATCH, value);
  const { result } = ask<{ result: Remote }>(session, 'Runtime.evaluate', {
    expression: `globalThis.${HATCH}`,
  });
  const { internalProperties } = ask<{ internalProperties: { name: string; value: Remote }[] }>(
    session,
    'Runtime.getProperties',
    {
      objectId: result?.objectId,
      ownProperties: true,
    },
  );
  return internalProperties?.find((one) => one.name === name)?.value;
}

/** The innermost first, without the global one. */
function scopesOf(session: Session, closure: object): object[] {
  const objectId = hiddenPart(session, closure, '[[Scopes]]')?.objectId;
  const functionDeclaration = `function () { globalThis.${HATCH} = Array.from(this, (scope) => scope.object); }`;
  ask(session, 'Runtime.callFunctionOn', { objectId, functionDeclaration });
  const scopes: unknown = Reflect.get(globalThis, HATCH);
  return Array.isArray(scopes) ? scopes.slice(0, -1) : [];
}

function isTheUsers(session: Session, helper: object): boolean {
  const { scriptId } = (hiddenPart(session, helper, '[[FunctionLocation]]')?.value ?? {}) as {
    scriptId?: string;
  };
  if (scriptId === undefined) return false;
  if (!scriptUrls.has(scriptId)) {
    // Enabling it lists every script.
    session.on('Debugger.scriptParsed', ({ params }) => scriptUrls.set(params.scriptId, params.url));
    ask(session, 'Debugger.enable');
    ask(session, 'Debugger.disable');
  }
  return !NOT_THE_USERS.test(scriptUrls.get(scriptId) ?? '');
}

function variableAt(scopes: readonly object[], path: string): unknown {
  const keys = path.split('.');
  const scope = scopes.find((one) => Object.hasOwn(one, keys[0] ?? ''));
  try {
    return keys.reduce<unknown>((value, key) => (value as Record<string, unknown> | undefined)?.[key], scope);
  } catch {
    return undefined;
  }
}

export const findHelpers: HelperFinder = (closure, paths) => {
  const inspector = globalThis.process?.features?.inspector
    ? process.getBuiltinModule?.('node:inspector')
    : undefined;
  if (inspector === undefined) return [];
  const session = new inspector.Session();
  session.connect();
  try {
    const scopes = scopesOf(session, closure);
    return paths.flatMap((path): unknown[] => {
      const value = variableAt(scopes, path);
      // Such as `child.provide`.
      const data = typeof value === 'function' ? variableAt(scopes, path.replace(/\.[^.]*$/, '')) : value;
      const machines = isMachine(data) ? [new OuterMachine(data)] : [];
      if (typeof value !== 'function') return machines;
      if (isTheUsers(session, value)) return [value, ...machines];
      return AMBIENT_NAME.test(value.name) ? [new AmbientFunction(value.name)] : machines;
    });
  } finally {
    Reflect.deleteProperty(globalThis, HATCH);
    session.disconnect();
  }
};
