import { error } from '@sveltejs/kit';
import { api, ApiError, messageOf } from '$lib/api';
import type { Door } from '$wire/join';
import type { PageLoad } from './$types';

export const load: PageLoad = ({ params: { code } }) =>
  api<Door>('POST', '/api/join/look', { code }).then(
    (door) => ({ code, door, problem: '' }),
    (problem: unknown) => {
      // No answer says nothing about the code.
      if (problem instanceof ApiError && problem.status === 0) error(503, problem.message);
      return { code, door: undefined, problem: messageOf(problem) };
    },
  );
