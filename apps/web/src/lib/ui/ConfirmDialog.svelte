<script lang="ts">
  import type { Snippet } from 'svelte';
  import { Draft } from '$lib/drafts/draft.svelte';
  import DraftNotice from '$lib/drafts/DraftNotice.svelte';

  interface Props {
    title: string;
    /** The label of the button that goes ahead. */
    action: string;
    /** It is on every page, so its draft is too. */
    everywhere?: boolean;
    children: Snippet;
  }

  const { title, action, everywhere = false, children }: Props = $props();
  const draft = new Draft();
  let dialog: HTMLDialogElement;
  let form: HTMLFormElement;

  /** Resolves to whether the learner went ahead. */
  export async function ask(): Promise<boolean> {
    dialog.returnValue = '';
    const stopFollowing = draft.follow(form, { form: title, everywhere });
    dialog.showModal();
    await new Promise((resolve) => {
      dialog.addEventListener('close', resolve, { once: true });
    });
    const confirmed = dialog.returnValue === 'confirmed';
    if (!confirmed) draft.putAside();
    stopFollowing();
    return confirmed;
  }

  /** What was typed in it is kept for the next time, until this says that the server has it. */
  export const sent = (): Promise<void> => draft.sent();
</script>

<dialog class="small" bind:this={dialog} aria-label={title}>
  <form method="dialog" bind:this={form}>
    <h2>{title}</h2>
    {@render children()}
    <DraftNotice {draft} />
    <div class="actions">
      <button class="button" type="button" onclick={() => dialog.close()}>Cancel</button>
      <button class="button primary" value="confirmed">{action}</button>
    </div>
  </form>
</dialog>

<style>
  .actions {
    display: flex;
    justify-content: flex-end;
    gap: 0.5rem;
    margin-top: 1.25rem;
  }
</style>
