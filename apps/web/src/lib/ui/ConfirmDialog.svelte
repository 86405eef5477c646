<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** The label of the button that goes ahead. */
    action: string;
    onconfirm: () => void;
    children: Snippet;
  }

  const { title, action, onconfirm, children }: Props = $props();
  let dialog: HTMLDialogElement;

  export function ask(): void {
    dialog.showModal();
  }
</script>

<dialog bind:this={dialog} aria-label={title}>
  <form method="dialog">
    <h2>{title}</h2>
    {@render children()}
    <div class="actions">
      <button class="button">Cancel</button>
      <button class="button primary" onclick={onconfirm}>{action}</button>
    </div>
  </form>
</dialog>

<style>
  dialog {
    width: 28rem;
    padding: 1.5rem;
    border: 1px solid var(--line);
    border-radius: 12px;
    background: var(--surface);
    color: var(--text);
    box-shadow: var(--shadow);
    font-size: 0.95rem;
  }
  dialog::backdrop {
    background: #0a101680;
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
