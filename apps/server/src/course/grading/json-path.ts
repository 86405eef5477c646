/** The keys of a dotted path. A key that has dots of its own goes in brackets: `Labels[com.example.team]`. */
export function keysOf(path: string): string[] {
  return [...path.matchAll(/\[([^\]]*)\]|([^.[]+)/g)].map(([, bracketed, plain]) => bracketed ?? plain ?? '');
}

/** The plain values at a path, as text. `*` stands for any key, and a list gives its items. Empty text is no value. */
export function valuesAt(value: unknown, keys: string[]): string[] {
  const [key, ...rest] = keys;
  if (key === undefined) {
    if (Array.isArray(value)) return value.flatMap((item) => valuesAt(item, []));
    const plain = typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
    return plain && value !== '' ? [String(value)] : [];
  }
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([name, child]) => (key === '*' || key === name ? valuesAt(child, rest) : []));
}
