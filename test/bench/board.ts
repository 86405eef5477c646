import { launchChromium } from '../support/chromium.ts';
import { LESSON, Page } from './client.ts';

/** Puts these learners in a workshop, and measures what its board costs a browser while `work` goes on. */
export async function withBoard(url: string, adminToken: string, learners: Page[], work: () => Promise<unknown>) {
  const instructor = await new Page(url).arrive();
  await instructor.request('POST', '/api/account', { name: 'Instructor', password: 'only for this run' });
  await instructor.request('POST', '/api/invitation', { token: adminToken });
  const { id } = await instructor.request('POST', '/api/teach/workshops', { title: 'Room', lessonIds: [LESSON] });
  const { code } = await instructor.request('GET', `/api/teach/workshops/${id}/invitation`);
  for (const [index, learner] of learners.entries())
    await learner.request('POST', '/api/join', { code, name: `Learner ${index}` });

  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 800 } });
    const [name, value] = instructor.cookie.split(/=(.*)/);
    await page.context().addCookies([{ name, value, url }]);
    let updates = 0;
    page.on('websocket', (socket) => socket.on('framereceived', () => updates++));
    await page.goto(`${url}/teach/workshops/${id}`);
    await page.getByRole('button', { name: `Learner ${learners.length - 1}`, exact: true }).waitFor();

    // By the thread's own CPU time, since the browser shares two cores with the whole room.
    const devtools = await page.context().newCDPSession(page);
    await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
    updates = 0;
    await work();
    const { metrics } = await devtools.send('Performance.getMetrics');
    await page.screenshot({ path: 'test-results/bench-board.png' });
    return { updates, msPerUpdate: (metrics.find((metric) => metric.name === 'TaskDuration')!.value * 1000) / updates };
  } finally {
    await browser.close();
  }
}
