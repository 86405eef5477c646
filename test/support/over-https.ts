import { expect } from 'vitest';
import { awaitPrompt, button, newPage, openTool, run, signUp, statusText, textOf } from './browser.ts';

// On a Swarm, the nodes may still be getting their images.
const FIRST_SANDBOX_MS = 300_000;

/** Becomes the admin of a new deployment by its link, finishes an exercise, and opens its preview. */
export async function finishOverHttps(link: string) {
  const { origin, hostname } = new URL(link);
  const page = await newPage(origin, { ignoreHTTPSErrors: true });
  await page.goto(link);
  await signUp(page, 'Admin');
  await page.getByRole('link', { name: 'Start teaching' }).waitFor();
  expect(await page.context().cookies()).toMatchObject([{ secure: true }]);

  await page.goto('/learn/publish-a-port');
  await page.locator('[data-connection=open]').waitFor({ timeout: FIRST_SANDBOX_MS });
  await awaitPrompt(page);
  await run(page, 'docker run -d --name web -p 8080:80 nginx');
  await expect.poll(() => statusText(page)).toBe('Exercise complete');
  await openTool(page, 'Preview');
  await button(page, /^Port 8080/).click();
  await textOf(page.frameLocator('iframe').locator('body')).toContain('nginx');
  expect(page.frames()[1].url()).toMatch(new RegExp(`^https://\\w+\\.preview\\.${hostname}`));

  async function expectSameSandbox() {
    await textOf(page.getByRole('region', { name: 'Terminal', exact: true })).toContain('The server restarted');
    await awaitPrompt(page);
    await run(page, 'curl -fs localhost:8080 >/dev/null');
  }
  return { page, expectSameSandbox };
}
