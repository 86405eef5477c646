<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** The label of the button that goes ahead. */
    action: string;
    children: Snippet;
  }

  const { title, action, children }: Props = $props();
  let dialog: HTMLDialogElement;

  /** Resolves to whether the learner went ahead. */
  export async function ask(): Promise<boolean> {
    dialog.returnValue = '';
    dialog.showModal();
    await new Promise((resolve) => {
      dialog.addEventListener('close', resolve, { once: true });
    });
    return dialog.returnValue === 'confirmed';
  }
</script>

<dialog bind:this={dialog} aria-label={title}>
  <form method="dialog">
    <h2>{title}</h2>
    {@render children()}
    <div class="actions">
      <button class="button" type="button" onclick={() => dialog.close()}>Cancel</button>
      <button class="button primary" value="confirmed">{action}</button>
    </div>
  </form>
</dialog>

<style>
  dialog {
    width: 28rem;
    padding: 1.5rem;
  }
  h2 {
    margin: 0;
    font-size: 1.15rem;
  }
  .actions {
    display: flex;
    justify-content: flex-end;
    gap: 0.5rem;
    margin-top: 1.25rem;
  }
</style>
