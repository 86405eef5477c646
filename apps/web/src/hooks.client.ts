import type { ClientInit, HandleClientError } from '@sveltejs/kit';
import { connection, NOT_LOADED } from '$lib/connection/connection.svelte';
import { ignoreDoubleClicks } from '$lib/ui/double-click';

// Each browser has its own words for a script that it could not fetch, and Vite has them for a style sheet.
const FETCH_FAILURE = /dynamically imported module|module script failed|Unable to preload/;

export const init: ClientInit = () => {
  connection.start();
  ignoreDoubleClicks();
};

export const handleError: HandleClientError = ({ error, status }) => {
  if (status !== 404) console.error(error);
  if (!(error instanceof Error && FETCH_FAILURE.test(error.message))) return undefined;
  connection.check();
  return { message: NOT_LOADED };
};
