import { api, messageOf } from '$lib/api';
import type { Door } from '$wire/join';
import type { PageLoad } from './$types';

export const load: PageLoad = ({ params: { code } }) =>
  api<Door>('POST', '/api/join/look', { code }).then(
    (door) => ({ code, door, problem: '' }),
    (problem: unknown) => ({ code, door: undefined, problem: messageOf(problem) }),
  );
