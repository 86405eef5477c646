// An address may hold commas and semicolons, and so may a quoted parameter (RFC 8288).
const LINK = /<([^<>]*)>((?:"[^"]*"|[^"<])*)/g;
const PARAMETER = /;\s*([\w*-]+)\s*=\s*(?:"([^"]*)"|([^\s;,]*))/g;

/** The address that a `Link` header gives for the next page, as it is written there. */
export function nextLinkIn(header: string | null): string | undefined {
  for (const [, address, parameters = ''] of (header ?? '').matchAll(LINK)) {
    const rel = [...parameters.matchAll(PARAMETER)].find(([, name]) => name?.toLowerCase() === 'rel');
    if ((rel?.[2] ?? rel?.[3] ?? '').toLowerCase().split(/\s+/).includes('next')) return address;
  }
  return undefined;
}
