/**
 * `npm run bench [name...]` runs each NAME.bench.js here in a process of its own, on the built package.
 * Its default export gives rows of `{work, measured, baseline, ratio}`.
 */
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const [first, second] = process.argv.slice(2);

if (first === '--one') {
  const { default: measure } = await import(`./${second}.bench.js`);
  for (const { work, measured, baseline, ratio } of await measure()) {
    const cells = [work, measured, baseline, ratio?.toFixed(2)];
    console.log(`| ${cells.map((cell) => cell ?? '').join(' | ')} |`);
  }
} else {
  const all = readdirSync(new URL('.', import.meta.url)).flatMap(
    (file) => /^(.+)\.bench\.js$/.exec(file)?.[1] ?? [],
  );
  console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}, ${process.platform}\n`);
  console.log('| Work | Measured | Baseline | Ratio |\n|---|---|---|---|');
  for (const name of first === undefined ? all : process.argv.slice(2)) {
    execFileSync(process.execPath, ['--expose-gc', fileURLToPath(import.meta.url), '--one', name], {
      stdio: 'inherit',
      env: { ...process.env, NODE_ENV: 'production' },
    });
  }
}
