<!-- @component The way to log in with the school's own account, if this server has one. It comes back to this page. -->
<script lang="ts">
  import { api } from '$lib/api';
  import AccountForm from './AccountForm.svelte';
  import { me } from './me.svelte';

  async function begin(): Promise<undefined> {
    location.assign((await api('POST', '/api/account/sign-on', { body: { next: location.pathname } })).url);
  }
</script>

{#if me.current?.signOn}
  <AccountForm title="Use the account that you have" action="Log in with {me.current.signOn}" primary onsend={begin}>
    You need no other password. What you have done as a guest comes with you.
  </AccountForm>
{/if}
