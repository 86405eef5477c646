import { expect, test } from 'vitest';
import { whyUnsuitable } from './traits.ts';

test.each([
  ['linux', ['name=apparmor', 'name=seccomp,profile=builtin', 'name=cgroupns'], undefined],
  ['linux', null, undefined],
  ['linux', ['name=seccomp,profile=builtin', 'name=rootless'], expect.stringContaining('runs rootless')],
  ['linux', ['name=userns'], expect.stringContaining('userns-remap')],
  ['windows', [], expect.stringContaining('Linux containers')],
])('a %s engine with %j', (OSType, SecurityOptions, expected) => {
  expect(whyUnsuitable({ OSType, SecurityOptions })).toEqual(expected);
});
