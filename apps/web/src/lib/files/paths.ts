export const isFolder = (path: string): boolean => path.endsWith('/');

export const nameOf = (path: string): string => /([^/]*)\/?$/.exec(path)?.[1] ?? '';

/** "" for the workspace itself. */
export const parentOf = (path: string): string => path.replace(/[^/]+\/?$/, '');

/** What each folder holds: folders first, and then by name. */
export function childrenByFolder(paths: string[]): Map<string, string[]> {
  const byName = new Intl.Collator(undefined, { numeric: true }).compare;
  const children = new Map<string, string[]>();
  for (const path of [...new Set(paths)].sort((a, b) => Number(isFolder(b)) - Number(isFolder(a)) || byName(a, b))) {
    const siblings = children.get(parentOf(path)) ?? [];
    siblings.push(path);
    children.set(parentOf(path), siblings);
  }
  return children;
}
