import { EnvHttpProxyAgent, setGlobalDispatcher } from 'undici';
import type { Settings } from '../common/settings/schema.ts';

/**
 * Makes this process's own requests go by the proxy in the settings. The gateway, image builds and the programs that
 * Slipway starts all read these variables.
 */
export function useOutboundProxy({ outboundProxy, outboundProxyExcept }: Settings): void {
  if (outboundProxy === undefined) return;
  const variables = { http_proxy: outboundProxy, https_proxy: outboundProxy, no_proxy: outboundProxyExcept.join() };
  for (const [name, value] of Object.entries(variables)) process.env[name] = process.env[name.toUpperCase()] = value;
  // For an LMS and a sign-on provider, which are reached with `fetch`.
  setGlobalDispatcher(new EnvHttpProxyAgent({ proxyTunnel: false }));
}
