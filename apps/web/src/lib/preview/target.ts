export interface PreviewTarget {
  port: number;
  path: string;
}

/** Where in the sandbox an address leads, if it is on the sandbox's own localhost. */
export function sandboxTarget(address: string): PreviewTarget | undefined {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.protocol !== 'http:' || !['localhost', '127.0.0.1', '0.0.0.0', '[::1]', '[::]'].includes(url.hostname))
    return undefined;
  return { port: Number(url.port || 80), path: url.pathname + url.search };
}

/** Reads the address bar: `8080`, `8080/path`, `localhost:8080/path` or a whole URL. */
export function parseAddress(typed: string): PreviewTarget | undefined {
  const text = typed.trim().replace(/^:?(?=\d+(\/|$))/, 'localhost:');
  const target = sandboxTarget(text.includes('://') ? text : `http://${text}`);
  return target?.port ? target : undefined;
}
