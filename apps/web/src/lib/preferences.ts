// Browsers that block storage throw on any use of it. A preference is then simply not remembered.

export function readPreference(name: string): string | null {
  try {
    return localStorage.getItem(`slipway:${name}`);
  } catch {
    return null;
  }
}

export function savePreference(name: string, value: string): void {
  try {
    localStorage.setItem(`slipway:${name}`, value);
  } catch {
    // See above.
  }
}
