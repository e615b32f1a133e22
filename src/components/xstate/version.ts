/** The releases of XState whose internals this folder is written against. package.json states the same range. */
export const XSTATE_RANGE = '^5.19.0';

const OLDEST_MINOR = 19;

/** The library calls this before it uses the XState that it is installed beside. */
export function checkVersion(version: string): void {
  const refusal = versionRefusal(version);
  if (refusal !== undefined) throw new Error(refusal);
}

/** Why a release of XState cannot be used, if it cannot. */
export function versionRefusal(version: string): string | undefined {
  const [, minor] = /^5\.(\d+)\.\d+$/.exec(version) ?? [];
  if (Number(minor) >= OLDEST_MINOR) return undefined;
  return `Keyloom works with XState 5, from 5.${OLDEST_MINOR}.0 on, and this project has XState ${version}. Install one with: npm install xstate@5`;
}
