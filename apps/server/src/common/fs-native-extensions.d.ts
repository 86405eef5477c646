// The package is pinned to 1.5.1, which has no types, because 1.6 crashes Node 20 as it loads.
declare module 'fs-native-extensions' {
  /** Locks the file, exclusively by default. It returns false if another descriptor's lock is in the way. */
  export function tryLock(descriptor: number, options?: { shared: boolean }): boolean;
}
