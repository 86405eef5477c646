import { expect, test } from 'vitest';
import { readCalls } from '../syntax/call.ts';
import { mayUseOtherEngine } from './other-engine.ts';

test.each([
  ['docker ps', undefined, false],
  ['docker ps', '{"currentContext":"attic"}', true],
  ['docker ps', '{"auths":', false],
  ['docker --context default ps', '{"currentContext":"attic"}', false],
  ['docker -c attic ps', undefined, true],
  ['docker stack deploy -c stack.yaml shop', undefined, false],
  ['docker -H ssh://node2 logs web', undefined, true],
  ['docker --host=tcp://127.0.0.1:2375 ps', undefined, false],
  ['DOCKER_HOST=tcp://node2:2375 docker compose up', undefined, true],
  ['curl localhost', '{"currentContext":"attic"}', false],
])('%s, with the settings %s, may use another engine: %s', async (command, settings, expected) => {
  expect(await mayUseOtherEngine(readCalls(command, '/')[0], { text: async () => settings })).toBe(expected);
});
