import { spawn } from 'node:child_process';

/** The program that opens a URL in the user's browser. None of them goes through a shell. */
export function browserCommand(platform: NodeJS.Platform, url: string): [string, string[]] {
  if (platform === 'win32') return ['rundll32', ['url.dll,FileProtocolHandler', url]];
  return [platform === 'darwin' ? 'open' : 'xdg-open', [url]];
}

/** The URL has been printed, so failing to open it is no fault. */
export function openBrowser(url: string): void {
  const [command, args] = browserCommand(process.platform, url);
  try {
    spawn(command, args, { stdio: 'ignore', detached: true })
      .on('error', () => undefined)
      .unref();
  } catch {
    // Some systems refuse at once, and not through an event.
  }
}
