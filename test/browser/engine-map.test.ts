import { expect, test } from 'vitest';
import { button, learnerAt, run, screenshot, screenShows, textOf } from '../support/browser.ts';
import { useServer } from '../support/slipway.ts';

const server = useServer();

const mapOf = (page) => page.getByRole('group', { name: 'Engine map' });
const detailsOf = (page) => page.getByRole('region', { name: 'Details' });

test('the map follows the engine: images, containers, networks, volumes, ports, state and health', async () => {
  const page = await learnerAt(server.url, '/learn/connect-by-name');
  const map = mapOf(page);
  await textOf(map).toMatch(/No containers yet.*busybox.*redis/s);

  await run(
    page,
    `docker network create shop && docker run -d --name web --network shop -p 8080:80 -v pages:/srv:ro nginx && docker run -d --name cache --network shop --health-cmd 'redis-cli ping' --health-interval 1s redis && docker run --name once busybox false; true`,
  );
  await button(map, 'container cache, running, healthy').waitFor();
  await button(map, 'container once, exited (1)').waitFor();
  const web = map.getByRole('row').filter({ hasText: 'web' });
  await textOf(web).toMatch(/nginx.*web.*running.*8080 → 80.*172\.18\.0\.2.*\/srv \(ro\)/s);
  await screenshot(page, 'map');

  await button(map, 'network shop').click();
  await textOf(detailsOf(page)).toMatch(
    /172\.18\.0\.0\/16.*cache 172\.18\.0\.3\nweb 172\.18\.0\.2.*docker network inspect shop/s,
  );
  await button(map, 'volume pages').click();
  await textOf(detailsOf(page)).toMatch(/web \/srv \(ro\).*docker volume inspect pages/s);

  await button(map, 'container cache, running, healthy').click();
  await textOf(detailsOf(page)).toMatch(
    /docker-entrypoint\.sh redis-server.*Ready to accept connections.*docker logs cache/s,
  );
  await screenshot(page, 'map-details');
  await button(page, 'Run docker logs cache').click();
  await screenShows(page, 'Ready to accept');
  await run(page, 'docker rm -f cache');
  await textOf(detailsOf(page)).toContain('It has been removed.');

  await button(page, 'Show as text').click();
  await textOf(map).toContain(
    'web is made from nginx, and its state is running. It is on the network shop as 172.18.0.2. It mounts the volume pages at /srv, read-only. It publishes its TCP port 80 as 8080.',
  );

  await run(page, 'systemctl stop docker');
  await page.getByText('Your Docker engine is not answering').waitFor();
  await run(page, 'systemctl start docker');
  await textOf(map).toContain('its state is exited (0)');
});

test('with 30 containers, every name is whole and nothing overlaps', async () => {
  const page = await learnerAt(server.url, '/playground', { viewport: { width: 1100, height: 2500 } });
  await run(
    page,
    `docker network create front && docker network create back && for n in $(seq 30); do docker create --name service-$n --network $(((n % 2)) && echo front || echo back) -v data-$((n % 3)):/data $(((n % 5)) && echo busybox || echo debian) sleep 1000; done >/dev/null && docker start service-{1..6}`,
  );
  await page.getByText('30 containers, 6 running').waitFor();

  const cards = await mapOf(page)
    .getByRole('button', { name: /^container/ })
    .evaluateAll((buttons) =>
      buttons.map((card) => {
        const name = card.querySelector('strong');
        const { top, bottom } = card.getBoundingClientRect();
        return { top, bottom, cut: name.scrollWidth > name.clientWidth };
      }),
    );
  expect(cards).toHaveLength(30);
  expect(cards.filter(({ cut, top }, index) => cut || top < (cards[index - 1]?.bottom ?? 0))).toEqual([]);
  await screenshot(page, 'map-30');
});

test('the layer view shows sizes, what is shared, and what the last build took from the cache', async () => {
  const page = await learnerAt(server.url, '/playground', { viewport: { width: 1200, height: 1000 } });
  await run(
    page,
    `printf 'FROM busybox\\nRUN head -c 2000000 /dev/zero > /big\\nENV A=b\\nCOPY note /\\n' > Dockerfile && echo one > note && docker build -q -t app -t app:old .`,
  );
  await button(mapOf(page), 'image app').click();
  const details = detailsOf(page);
  const step = (text: string) => details.getByRole('listitem').filter({ hasText: text });
  await textOf(details).toContain('Its last build made 2 layers, and took 0 from the cache.');
  await textOf(details.getByRole('listitem').first()).toMatch(/from the base image\s*shared with busybox/);
  await textOf(step('RUN head')).toMatch(/2 MB\s+built\s*only in this image/);
  await textOf(step('ENV A=b')).toContain('no layer');

  await run(page, 'echo two > note && docker build -q -t app .');
  await textOf(step('RUN head')).toMatch(/cached\s*shared with app:old/);
  await textOf(step('COPY note')).toMatch(/4 B\s+built\s*only in this image/);
  await screenshot(page, 'layers');

  await run(page, 'docker build -q -t app .');
  await textOf(details).toContain('Its last build made 0 layers, and took 2 from the cache.');
});

test('HTML in a label, a path, a variable or a log shows as text', async () => {
  const page = await learnerAt(server.url, '/learn/images-vs-containers');
  const html = '<img src=x onerror=window.hacked=1>';
  const script = '<script>window.hacked=1</script>';
  // The engine refuses HTML in a container's name, but not in a network's.
  await run(
    page,
    `H='${html}'; docker network create "$H" && docker run -d --name alpha -l "note=$H" -e "V=$H" -v "/tmp:/$H" busybox sh -c 'echo "${script}"; sleep 1000' && docker network connect "$H" alpha && docker run --name beta busybox "$H"; true`,
  );

  await button(mapOf(page), `network ${html}`).waitFor();
  await button(mapOf(page), 'container alpha, running').click();
  for (const shown of [`note=${html}`, `V=${html}`, `at /${html}`]) await textOf(detailsOf(page)).toContain(shown);
  await textOf(page.getByRole('group', { name: 'The last lines of the log' })).toBe(`${script}\n`);
  await textOf(page.locator('[data-check=beta-stopped]')).toContain(html);
  await button(mapOf(page), `network ${html}`).click();
  await textOf(detailsOf(page)).toContain(`docker network inspect '${html}'`);
  await button(page, 'Show as text').click();
  await textOf(mapOf(page)).toContain(`the network ${html}`);
  expect(
    await page.evaluate(() => [window.hacked, document.querySelectorAll('img[src=x], main script').length]),
  ).toEqual([undefined, 0]);
});
