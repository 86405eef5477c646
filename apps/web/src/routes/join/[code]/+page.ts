import { error } from '@sveltejs/kit';
import { api, ApiError, messageOf } from '$lib/api';
import type { PageLoad } from './$types';

export const load: PageLoad = ({ params: { code } }) =>
  api('POST', '/api/join/look', { body: { code } }).then(
    (target) => ({ code, target, problem: '' }),
    (problem: unknown) => {
      // No answer says nothing about the code.
      if (problem instanceof ApiError && problem.status === 0) error(503, problem.message);
      return { code, target: undefined, problem: messageOf(problem) };
    },
  );
