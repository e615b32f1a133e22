/** Serves a fixed table of resources to this computer alone. No request is ever turned into a path. */
import { readdirSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { InputError } from '../../engine/errors.ts';
import { codeOf, explainFileError } from '../file-errors.ts';
import { readBytes } from '../read-file.ts';
import { say } from './phrases.ts';

export const LOOPBACK = '127.0.0.1';

/** By URL path. */
export type Resources = ReadonlyMap<string, Uint8Array>;

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.md': 'text/plain; charset=utf-8',
};

const OWN_ONLY = ['script-src', 'style-src', 'img-src', 'connect-src', 'worker-src'];
const NEVER = ['default-src', 'base-uri', 'form-action', 'frame-ancestors'];

const HEADERS = {
  'Content-Security-Policy': [
    ...NEVER.map((kind) => `${kind} 'none'`),
    ...OWN_ONLY.map((kind) => `${kind} 'self'`),
  ].join('; '),
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

export function resourcesIn(folder: string, prefix: string = ''): [string, Uint8Array][] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry): [string, Uint8Array][] => {
    const [path, url] = [join(folder, entry.name), `${prefix}/${entry.name}`];
    return entry.isDirectory() ? resourcesIn(path, url) : [[url, readBytes(path)]];
  });
}

function answer(resources: Resources, request: IncomingMessage, response: ServerResponse): void {
  const refuse = (status: number, text: string): void =>
    void response.writeHead(status, { ...HEADERS, 'Content-Type': TYPES['.md'] }).end(`${text}\n`);
  // Another site's name can be made to resolve to this address, and its pages must get nothing.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(request.headers.host ?? '')) {
    return refuse(403, `The studio answers only as ${LOOPBACK} or localhost.`);
  }
  if (request.method !== 'GET' && request.method !== 'HEAD')
    return refuse(405, 'The studio takes no uploads.');
  const [asked = ''] = (request.url ?? '').split('?');
  const path = asked === '/' ? '/index.html' : asked;
  const body = resources.get(path);
  if (body === undefined) return refuse(404, 'The studio has no such file.');
  const type = TYPES[extname(path)] ?? 'application/octet-stream';
  response.writeHead(200, { ...HEADERS, 'Content-Type': type, 'Content-Length': body.length }).end(body);
}

function listenOn(resources: Resources, port: number): Promise<Server> {
  return new Promise((resolve, reject) => {
    const server = createServer((request, response) => answer(resources, request, response));
    server.once('error', reject).listen(port, LOOPBACK, () => resolve(server));
  });
}

/** Listens on the first of these ports that is free. */
export async function serve(
  resources: Resources,
  ports: readonly number[],
): Promise<{ server: Server; port: number }> {
  const [port = 0, ...others] = ports;
  try {
    const server = await listenOn(resources, port);
    return { server, port: (server.address() as AddressInfo).port };
  } catch (error) {
    if (others.length > 0) return serve(resources, others);
    const cause = codeOf(error) === 'EADDRINUSE' ? say.inUse() : explainFileError(error);
    throw new InputError(say.cannotListen({ port, cause }));
  }
}
