<!-- @component A form that sends itself once, and shows why it was refused. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Problem from './Problem.svelte';
  import { Submission } from './submission.svelte';

  interface Props {
    label: string;
    action: string;
    /** The fields and the button share a line. */
    inline?: boolean;
    onsend: () => Promise<unknown>;
    oncancel?: () => void;
    children: Snippet;
  }

  const { label, action, inline = false, onsend, oncancel, children }: Props = $props();
  const submission = new Submission();

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void submission.run(onsend);
  }
</script>

{#snippet buttons()}
  <button class="button" class:primary={!inline} aria-disabled={submission.busy}>{action}</button>
  {#if oncancel}<button class="button quiet" type="button" onclick={oncancel}>Cancel</button>{/if}
{/snippet}

<form class="stack" aria-label={label} onsubmit={submit}>
  {#if inline}
    <div class="row fields">{@render children()}{@render buttons()}</div>
    <Problem text={submission.problem} />
  {:else}
    {@render children()}
    <Problem text={submission.problem} />
    <div class="row">{@render buttons()}</div>
  {/if}
</form>
