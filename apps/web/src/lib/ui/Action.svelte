<!-- @component A button that asks the server for something, and shows a refusal beside itself. -->
<script lang="ts">
  import { tick, type Snippet } from 'svelte';
  import ConfirmDialog from './ConfirmDialog.svelte';
  import Problem from './Problem.svelte';
  import { Submission } from './submission.svelte';

  interface Props {
    label: string;
    look?: '' | 'primary' | 'quiet' | 'danger';
    /** A question to ask first. `children` explain it. */
    confirm?: string;
    act: () => Promise<unknown>;
    children?: Snippet;
  }

  const { label, look = '', confirm, act, children }: Props = $props();
  const submission = new Submission();
  let asking = $state(false);
  let dialog = $state<ReturnType<typeof ConfirmDialog>>();

  async function press(): Promise<void> {
    if (submission.busy) return;
    asking = confirm !== undefined;
    await tick();
    const asked = dialog;
    const agreed = !dialog || Boolean(await dialog.ask());
    asking = false;
    if (!agreed) return;
    await submission.run(async () => {
      await act();
      await asked?.sent();
    });
  }
</script>

<button class="button {look}" type="button" aria-disabled={submission.busy} onclick={press}>{label}</button>
<Problem text={submission.problem} />
{#if asking && confirm}
  <ConfirmDialog bind:this={dialog} title={confirm} action={label}><p>{@render children?.()}</p></ConfirmDialog>
{/if}
