<script lang="ts">
  import Moon from '@lucide/svelte/icons/moon';
  import Sun from '@lucide/svelte/icons/sun';
  import { MediaQuery } from 'svelte/reactivity';
  import { readPreference, savePreference } from '$lib/preferences';

  const systemDark = new MediaQuery('prefers-color-scheme: dark');
  let chosen = $state(readPreference('theme'));
  const dark = $derived(chosen ? chosen === 'dark' : systemDark.current);

  $effect.pre(() => {
    if (chosen) document.documentElement.dataset.theme = chosen;
  });

  function toggle(): void {
    chosen = dark ? 'light' : 'dark';
    savePreference('theme', chosen);
  }
</script>

<button class="button quiet" onclick={toggle} aria-label="Use the {dark ? 'light' : 'dark'} theme">
  {#if dark}<Sun size={18} />{:else}<Moon size={18} />{/if}
</button>
