import { getContext, setContext } from 'svelte';

const KEY = Symbol('terminal font size');

/** Sets the size, in pixels, of the letters in every terminal below this component. */
export function provideTerminalFontSize(size: () => number): void {
  setContext(KEY, size);
}

export const useTerminalFontSize = (): (() => number) | undefined => getContext(KEY);
