import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { type Browser, type BrowserContextOptions, type Locator, type Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from './chromium.ts';
import type { Learner } from './learner.ts';
import { ROOT } from './slipway.ts';
import { PASSWORD } from './teaching.ts';

let browser: Browser;

beforeAll(async () => void (browser = await launchChromium()));

afterAll(() => browser.close());

export const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true };

/** A new learner's browser, closed when the test ends. An uncaught error in any of its pages fails the test. */
export async function newPage(baseURL: string, options: BrowserContextOptions = {}) {
  const context = await browser.newContext({
    baseURL,
    viewport: { width: 1366, height: 800 },
    reducedMotion: 'reduce',
    ...options,
  });
  context.setDefaultTimeout(60_000);
  const errors: string[] = [];
  context.on('weberror', (error) => errors.push(error.error().stack ?? error.error().message));
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  return context.newPage();
}

const visibleTerminal = (page: Page) => page.locator('[data-connection]:visible');

export const screenText = async (page: Page) =>
  (await visibleTerminal(page).locator('.xterm-rows').innerText()).replaceAll('\u00a0', ' ');

export const screenShows = (page: Page, text: string | RegExp) => expect.poll(() => screenText(page)).toMatch(text);

export async function awaitPrompt(page: Page) {
  await page.locator('[data-connection=open]:visible').waitFor();
  await screenShows(page, ' $');
}

export async function type(page: Page, command: string) {
  await visibleTerminal(page).getByRole('textbox').focus();
  await page.keyboard.insertText(command);
  await page.keyboard.press('Enter');
}

let commands = 0;

/** Types a command, and waits for it to succeed. */
export async function run(page: Page, command: string) {
  const mark = ++commands;
  await type(page, `${command} && echo done-$((${mark}))`);
  await screenShows(page, new RegExp(`done-${mark}\\b`));
}

export const statusText = (page: Page) => page.getByRole('status').innerText();

/** Kept in test-results/, to be looked at. */
export const screenshot = (page: Page, name: string) =>
  page.screenshot({ path: join(ROOT, 'test-results', `${name}.png`) });

export async function seriousViolations(page: Page) {
  // Describing what passes, and opening another page to join the results of frames, are most of what axe costs.
  const { violations } = await new AxeBuilder({ page })
    .options({ resultTypes: ['violations'] })
    .setLegacyMode(page.frames().length === 1)
    .analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(
      ({ id, nodes }) => `${id}: ${nodes.map(({ html, failureSummary }) => `${html} ${failureSummary}`).join('\n')}`,
    );
}

/** A new learner on a page, with their terminal ready. */
export async function learnerAt(baseURL: string, path: string, options: BrowserContextOptions = {}) {
  const page = await newPage(baseURL, options);
  await page.goto(path);
  await awaitPrompt(page);
  return page;
}

export const button = (within: Page | Locator, name: string | RegExp) =>
  within.getByRole('button', { name, exact: true });

export const openTool = (page: Page, name: string) => page.getByRole('tab', { name }).click();

export const textOf = (locator: Locator) => expect.poll(() => locator.innerText());

/** A browser that has the cookie of someone who was set up through the API. */
export async function pageOf({ url, cookie }: Learner, options: BrowserContextOptions = {}) {
  const page = await newPage(url, options);
  const [name, value] = cookie.split(/=(.*)/);
  await page.context().addCookies([{ name, value, url }]);
  return page;
}

/** Presses a button, and then the one of the same name in the dialog that it opens. */
export async function confirm(page: Page, name: string, within: Page | Locator = page) {
  await button(within, name).first().click();
  await button(page.locator('dialog[open]').last(), name).last().click();
}

export const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });

/** Keeps a picture of the page, and holds it to the rules of accessibility. */
export async function look(page: Page, name: string) {
  await screenshot(page, name);
  expect(await seriousViolations(page)).toEqual([]);
}

/** Fills in and sends the page's form for a new account. */
export async function signUp(page: Page, name: string) {
  const form = page.getByRole('form', { name: 'Create an account' });
  await form.getByLabel('Name').fill(name);
  await form.getByLabel('Password').fill(PASSWORD);
  await button(form, 'Create account').click();
}
