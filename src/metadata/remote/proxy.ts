import { EnvHttpProxyAgent, fetch } from 'undici';

/** A `fetch` that honours HTTP_PROXY, HTTPS_PROXY and NO_PROXY, which Node's own does not. */
export function proxiedFetch(): typeof globalThis.fetch {
  const dispatcher = new EnvHttpProxyAgent();
  const proxied: typeof fetch = (url, init) => fetch(url, { ...init, dispatcher });
  return proxied as typeof globalThis.fetch;
}
