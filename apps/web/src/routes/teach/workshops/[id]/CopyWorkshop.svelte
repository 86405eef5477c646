<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { api } from '$lib/api';
  import ConfirmDialog from '$lib/ui/ConfirmDialog.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { Submission } from '$lib/ui/submission.svelte';
  import type { Board, CopiedWorkshop } from '#protocol/workshop';

  const { board, oncopied }: { board: Board; oncopied: (copy: CopiedWorkshop) => void } = $props();
  const submission = new Submission();
  let dialog: ReturnType<typeof ConfirmDialog>;
  let title = $state('');
  let withStaff = $state(true);

  async function copy(): Promise<void> {
    if (submission.busy) return;
    title = board.title;
    if (!(await dialog.ask())) return;
    await submission.run(async () => {
      const made = await api('POST', '/api/teach/workshops/{workshopId}/copy', {
        path: { workshopId: board.id },
        body: { title, withStaff },
      });
      await dialog.sent();
      oncopied(made);
      await goto(resolve('/teach/workshops/[id]', { id: made.id }));
    });
  }
</script>

<button class="button" aria-disabled={submission.busy} onclick={copy}>Copy workshop</button>
<Problem text={submission.problem} />
<ConfirmDialog bind:this={dialog} title="Copy this workshop" action="Make the copy">
  <p>The copy has the same lessons, from the start, and a new join code. It has no learners or messages. You own it.</p>
  <div class="stack">
    <label class="field">Title of the copy<input class="input" required maxlength="120" bind:value={title} /></label>
    <label class="choice"><input type="checkbox" bind:checked={withStaff} />Keep the same staff</label>
  </div>
</ConfirmDialog>
