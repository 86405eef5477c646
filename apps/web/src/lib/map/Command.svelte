<!-- @component The command that would print what is shown beside it. -->
<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import { actOnce } from '$lib/ui/double-click';

  const { command, onrun }: { command: string; onrun: (command: string) => void } = $props();
</script>

<div>
  <code>{command}</code>
  <CopyButton text={command} />
  <button
    class="button quiet"
    aria-label="Run {command}"
    title="Run in the terminal"
    onclick={({ currentTarget }) => actOnce(currentTarget, () => onrun(command))}
  >
    <Play size={14} />
  </button>
</div>

<style>
  div {
    display: flex;
    align-items: center;
    margin: 0.5rem 0;
    padding-left: 0.55rem;
    border-radius: 6px;
    background: var(--sunken);
  }
  code {
    flex: 1;
    min-width: 0;
    padding: 0.2rem 0;
    background: none;
    font-size: 0.74rem;
  }
</style>
