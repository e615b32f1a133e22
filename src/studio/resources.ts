/**
 * The files that come with the page. A server serves them beside it; a saved page holds each in an element
 * `<script data-resource="PATH">`, in base 64.
 */
import { fromBase64 } from './files/base64.ts';

export function embedded(path: string): Uint8Array<ArrayBuffer> | undefined {
  const holder = [...document.querySelectorAll<HTMLElement>('script[data-resource]')].find(({ dataset }) =>
    path.endsWith(dataset.resource ?? ''),
  );
  return holder && fromBase64(holder.textContent);
}

export async function resource(path: string): Promise<Uint8Array> {
  return embedded(path) ?? new Uint8Array(await (await fetch(path)).arrayBuffer());
}

const assetUrls = new Map<string, string>();

/** Where a script that is built apart can be had. `url` is from `import url from './name.ts?worker&url'`. */
export function assetUrl(url: string): string {
  if (!assetUrls.has(url)) {
    const script = embedded(url.replace(/^.*\//, 'assets/'));
    assetUrls.set(url, script ? URL.createObjectURL(new Blob([script], { type: 'text/javascript' })) : url);
  }
  return assetUrls.get(url) ?? url;
}

/** A page on disk can start only a classic worker. */
export function startWorker(url: string): Worker {
  return new Worker(assetUrl(url));
}

/** Resolves when the script has run, or has failed to load. */
export function runScript(src: string): Promise<unknown> {
  return new Promise((resolve) =>
    document.head.append(
      Object.assign(document.createElement('script'), { src, onload: resolve, onerror: resolve }),
    ),
  );
}
