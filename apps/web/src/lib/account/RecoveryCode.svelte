<script lang="ts">
  import CopyButton from '$lib/ui/CopyButton.svelte';

  const { code }: { code: string } = $props();
</script>

<div class="recovery" role="alert">
  <strong>Keep this recovery code</strong>
  <div><code>{code}</code><CopyButton text={code} /></div>
  Slipway sends no email, so this is how you reset a forgotten password. It is shown only now, and works once.
</div>

<style>
  .recovery {
    margin-bottom: 1rem;
    padding: 1rem 1.25rem;
    border-radius: 10px;
    background: var(--warn-soft);
    font-size: 0.9rem;
  }
  .recovery div {
    display: flex;
    align-items: center;
    gap: 0.4rem;
    margin: 0.3rem 0;
    font-size: 1.2rem;
  }
</style>
