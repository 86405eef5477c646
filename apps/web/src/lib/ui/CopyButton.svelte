<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Copy from '@lucide/svelte/icons/copy';
  import { copyText } from '$lib/clipboard';

  const { text }: { text: string } = $props();
  let copied = $state(false);

  async function copy(): Promise<void> {
    copied = await copyText(text);
    setTimeout(() => (copied = false), 1800);
  }
</script>

<button class="button quiet" type="button" aria-label={copied ? 'Copied' : `Copy ${text}`} title="Copy" onclick={copy}>
  {#if copied}<Check size={14} />{:else}<Copy size={14} />{/if}
</button>
