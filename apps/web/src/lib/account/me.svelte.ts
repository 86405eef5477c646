import { api } from '$lib/api';
import type { Me } from '$wire/account';

/** What whoever is using this browser may do. */
class Permissions {
  /** Undefined until the server has said. */
  current = $state.raw<Me>();

  /** If the server cannot be reached, each page says so itself. */
  async refresh(): Promise<void> {
    this.current = await api<Me>('GET', '/api/me').catch(() => this.current);
  }
}

export const me = new Permissions();
