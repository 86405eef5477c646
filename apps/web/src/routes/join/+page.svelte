<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { api } from '$lib/api';
  import Form from '$lib/ui/Form.svelte';

  // It may be a rejoin code, which is as secret as a password, so it has no draft.
  let typed = $state('');

  async function look(): Promise<void> {
    // A whole link that is pasted here works too.
    const code = typed.trim().replace(/^.*\/join\//, '');
    await api('POST', '/api/join/look', { body: { code } });
    await goto(resolve('/join/[code]', { code }));
  }
</script>

<svelte:head><title>Join · Slipway</title></svelte:head>

<div class="sheet narrow">
  <h1>Join</h1>
  <p>Enter your workshop's code, or your own rejoin code to carry on from another device.</p>
  <Form label="Enter a code" action="Continue" onsend={look}>
    <label class="field">
      Code
      <input
        class="input mono"
        required
        data-draft="off"
        autocomplete="off"
        autocapitalize="characters"
        spellcheck="false"
        bind:value={typed}
      />
    </label>
  </Form>
</div>
