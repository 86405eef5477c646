// The package is pinned to 1.5.1, which has no types, because 1.6 crashes Node 20 as it loads.
declare module 'fs-native-extensions' {
  /** Takes an exclusive lock on the file, and returns false if another descriptor holds one. */
  export function tryLock(descriptor: number): boolean;
}
