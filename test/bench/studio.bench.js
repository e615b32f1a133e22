/** The studio in Chromium, driven as a user drives it. Each time runs until the page has been laid out. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { recordScenario } from 'keyloom';
import { launchBrowser, startStudio } from '../support/browser.js';
import { scratch } from './measure.js';

const STARTS = 5;
const SEEKS = 200;
const VIEWPORT = { width: 1366, height: 768 };

const median = (values) => values.toSorted((one, other) => one - other)[values.length >> 1];
const ms = (value) => `${Math.round(value)} ms`;

/** From asking for the page, with nothing cached, until a typed key is on the screen. */
async function usableMs(browser, url) {
  const page = await browser.newPage({ viewport: VIEWPORT });
  const shows = (text) =>
    page.waitForFunction(
      (wanted) => document.querySelector('.screen')?.textContent.includes(wanted) && performance.now(),
      text,
    );
  await page.goto(url, { waitUntil: 'commit' });
  await shows('Type>');
  await page.keyboard.type('k');
  const elapsedMs = await (await shows('Type> k')).jsonValue();
  await page.close();
  return elapsedMs;
}

/** Runs in the page: does each thing in turn, and gives how long each took to show. */
async function timeInPage({ kind, values }) {
  const [slider, search] = ['[role=slider]', '[type=search]'].map((selector) =>
    document.querySelector(selector),
  );
  const { left, width } = slider.getBoundingClientRect();
  const times = [];
  for (const value of values) {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const watched = kind === 'seek' ? document.querySelector('.position') : document.querySelector('.count');
    const before = watched.textContent;
    const startMs = performance.now();
    if (kind === 'seek')
      slider.dispatchEvent(new PointerEvent('pointermove', { clientX: left + width * value }));
    else Object.assign(search, { value }).dispatchEvent(new InputEvent('input'));
    await new Promise((resolve) => setTimeout(resolve));
    if (watched.innerText === before) throw new Error(`the ${kind} for ${value} changed nothing`);
    times.push(performance.now() - startMs);
  }
  return times;
}

/** Each seek's time on the clock, and on the page's thread, which other programs on the computer do not lengthen. */
async function timeSeeks(page, values) {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busyMs = async () =>
    (await devTools.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')
      .value * 1000;
  const [seeks, seekWork] = [[], []];
  for (const value of values) {
    const beforeMs = await busyMs();
    seeks.push(...(await page.evaluate(timeInPage, { kind: 'seek', values: [value] })));
    seekWork.push((await busyMs()) - beforeMs);
  }
  return { seeks, seekWork };
}

async function anHour(browser) {
  const minute = [{ type: 'a line of text<Enter>' }, { wait: '58500ms' }];
  const startMs = performance.now();
  const { recording, result } = recordScenario({ system: 'cesar', steps: Array(60).fill(minute).flat() });
  const runMs = performance.now() - startMs;
  const file = join(scratch, 'hour.jsonl');
  writeFileSync(file, recording);
  const { url, stop } = await startStudio([file]);
  try {
    const page = await browser.newPage({ viewport: VIEWPORT });
    await page.goto(url);
    await page.getByText('At the end of the recording').waitFor({ timeout: 900_000 });
    const loadMs = await page.evaluate(() => performance.now());
    await page.locator('.keyloom-chart').waitFor();
    await page.getByRole('slider').hover();
    await page.mouse.down();
    // Steps of the golden ratio land all over the hour, and each far from the one before.
    const values = Array.from({ length: SEEKS }, (_, index) => ((index + 1) * 0.618034) % 1);
    const { seeks, seekWork } = await timeSeeks(page, values);
    await page.mouse.up();
    await page.getByRole('checkbox', { name: 'Hide ticks' }).uncheck();
    const searches = await page.evaluate(timeInPage, {
      kind: 'search',
      values: ['press', 'timer', 'interrupt keyboard', 'return', '-cpu', ''],
    });
    return { events: result.events, runMs, loadMs, seeks, seekWork, searches };
  } finally {
    await stop();
  }
}

export default async function measure() {
  const [browser, { url, stop }] = await Promise.all([launchBrowser(), startStudio()]);
  try {
    const starts = [];
    for (let round = 0; round < STARTS; round++) starts.push(await usableMs(browser, url));
    const { events, runMs, loadMs, seeks, seekWork, searches } = await anHour(browser);
    const spread = (times) => `${ms(median(times))}, at worst ${ms(Math.max(...times))}`;
    const size = `${(events / 1e6).toFixed(1)} million events`;
    return [
      {
        work: 'Studio: from opening the page until a typed key shows',
        measured: spread(starts),
      },
      {
        work: `Studio: load an hour of the CESAR, ${size}`,
        measured: `${(loadMs / 1000).toFixed(1)} s`,
        baseline: `${(runMs / 1000).toFixed(1)} s to run it in Node`,
        ratio: loadMs / runMs,
      },
      {
        work: `Studio: ${SEEKS} seeks in that hour, with the page redrawn`,
        measured: spread(seeks),
      },
      {
        work: 'Studio: the same seeks, in processor time',
        measured: spread(seekWork),
      },
      {
        work: `Studio: search its ${size}`,
        measured: spread(searches),
      },
    ];
  } finally {
    await Promise.all([browser.close(), stop()]);
  }
}
