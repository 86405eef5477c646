import { expect, test } from 'vitest';
import { explainRootOwner } from './file-owner.ts';

const PATH = '/srv/app/conf/a.conf';
const COPY = 'COPY a.conf conf/';

test.each([
  [[COPY], 0, 'unless it has `--chown`'],
  [['COPY --chown=:7 a.conf conf/'], 0, 'sets only the group'],
  [[COPY, 'RUN chown -R :7 conf'], 1, 'sets only the group'],
  [['RUN chown -R 7 /srv', COPY], 1, '`RUN chown -R 7 /srv` ran before that'],
  [[COPY, 'RUN chown 7 conf/'], 0, 'Without `-R`'],
  [[COPY, 'RUN chown 7:7 /srv/app'], 0, 'Without `-R`'],
])('the cause is named for %j', (steps, level, words) => {
  expect(explainRootOwner(steps, level, PATH)).toContain(words);
});

test.each([
  [[COPY, 'RUN chown 7 conf/b.conf'], 0, '`RUN chown 7 conf/b.conf` did not change this file.'],
  [[COPY, 'RUN chown -R 7 /data'], 0, '`RUN chown -R 7 /data` did not change this file.'],
  [['COPY --chown=7 a.conf conf/', 'RUN cp b conf/a.conf'], 1, 'It was last written by `RUN cp b conf/a.conf`.'],
  [[COPY], -1, undefined],
])('only what was seen is said for %j', (steps, level, words) => {
  expect(explainRootOwner(steps, level, PATH)).toBe(words);
});
