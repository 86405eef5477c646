import { getContext, setContext } from 'svelte';

/** What a lesson's buttons and links do in the sandbox. Each resolves to whether it was done. */
export interface ProseActions {
  run(command: string): Promise<boolean>;
  save(path: string, text: string): Promise<boolean>;
  preview(url: string): Promise<boolean>;
}

const KEY = Symbol('prose actions');

export function provideProseActions(actions: ProseActions): void {
  setContext(KEY, actions);
}

export const useProseActions = (): ProseActions => getContext(KEY);
