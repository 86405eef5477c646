import { api } from '$lib/api';
import type { Me } from '#protocol/account';

const RETRY_MS = 3000;

/** What whoever is using this browser may do. */
class Permissions {
  /** Undefined until the server has said. */
  current = $state.raw<Me>();
  #retry: ReturnType<typeof setTimeout> | undefined;

  /** If the server cannot be reached, each page says so itself, and this tries again. */
  async refresh(): Promise<void> {
    clearTimeout(this.#retry);
    try {
      this.current = await api('GET', '/api/me');
    } catch {
      this.#retry = setTimeout(() => void this.refresh(), RETRY_MS);
    }
  }
}

export const me = new Permissions();
