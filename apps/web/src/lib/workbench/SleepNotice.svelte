<!-- @component What did not survive a sandbox's sleep, until the learner has read it. -->
<script lang="ts">
  import { readPreference, savePreference } from '$lib/preferences';
  import CodeText from '$lib/ui/CodeText.svelte';

  const { sandboxId, text }: { sandboxId: string; text: string } = $props();
  let readIn = $state(readPreference('sleep-notice-read'));

  function dismiss(): void {
    savePreference('sleep-notice-read', (readIn = sandboxId));
  }
</script>

{#if readIn !== sandboxId}
  <div class="notice banner" role="note" aria-label="Your earlier sandbox">
    <span><CodeText {text} /></span>
    <button class="button" onclick={dismiss}>Dismiss</button>
  </div>
{/if}
