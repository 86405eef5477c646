<!-- @component A form that sends itself once, shows why it was refused, and keeps what is typed until it is sent. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { Draft } from '$lib/drafts/draft.svelte';
  import DraftNotice from '$lib/drafts/DraftNotice.svelte';
  import Problem from './Problem.svelte';
  import { Submission } from './submission.svelte';

  interface Props {
    label: string;
    /** Which thing it is about, where a page has this form for several. Each has its own draft. */
    id?: string;
    action: string;
    /** The fields and the button share a line. */
    inline?: boolean;
    onsend: () => Promise<unknown>;
    oncancel?: () => void;
    children: Snippet;
  }

  const { label, id = '', action, inline = false, onsend, oncancel, children }: Props = $props();
  const submission = new Submission();
  const draft = new Draft();
  // Derived, so that new data with the same id does not start the draft again.
  const [form, about] = $derived([label, id]);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void submission.run(async () => {
      await onsend();
      await draft.sent();
    });
  }

  function cancel(): void {
    draft.putAside();
    oncancel?.();
  }
</script>

{#snippet buttons()}
  <button class="button" class:primary={!inline} aria-disabled={submission.busy}>{action}</button>
  {#if oncancel}<button class="button quiet" type="button" onclick={cancel}>Cancel</button>{/if}
{/snippet}

<form
  class="stack"
  aria-label={label}
  onsubmit={submit}
  {@attach (element: HTMLFormElement) => draft.follow(element, { form, id: about })}
>
  <DraftNotice {draft} />
  {#if inline}
    <div class="row fields">{@render children()}{@render buttons()}</div>
    <Problem text={submission.problem} />
  {:else}
    {@render children()}
    <Problem text={submission.problem} />
    <div class="row">{@render buttons()}</div>
  {/if}
</form>
