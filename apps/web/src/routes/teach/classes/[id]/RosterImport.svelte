<!-- @component Reads a class list, shows what saving it would do, and saves it only then. -->
<script lang="ts">
  import { invalidateAll } from '$app/navigation';
  import { api } from '$lib/api';
  import Form from '$lib/ui/Form.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { Submission } from '$lib/ui/submission.svelte';
  import { count } from '$lib/words';
  import type { RosterPreview } from '#protocol/class';

  const { classId }: { classId: string } = $props();
  const CHANGES = { new: 'New', renamed: 'New name', same: 'In the class' };
  const submission = new Submission();
  let pending = $state.raw<{ bytes: Blob; preview: RosterPreview }>();

  async function read(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    pending = undefined;
    if (!file) return;
    // A copy, so that what is saved is what was previewed, even if the file changes meanwhile.
    const bytes = new Blob([await file.arrayBuffer()]);
    input.value = '';
    const preview = await api('POST', '/api/teach/classes/{classId}/roster', { path: { classId }, body: bytes });
    pending = { bytes, preview };
  }

  async function save(): Promise<void> {
    if (!pending) return;
    await api('POST', '/api/teach/classes/{classId}/roster', {
      path: { classId },
      query: { save: 'true' },
      body: pending.bytes,
    });
    pending = undefined;
    await invalidateAll();
  }
</script>

<section class="card">
  <h2>Import a class list</h2>
  <label class="field">
    A CSV or tab-separated file with names and email addresses, such as an export from Canvas, Moodle or Google
    Classroom
    <input
      type="file"
      accept=".csv,.tsv,.txt,text/*"
      onchange={({ currentTarget }) => submission.run(() => read(currentTarget))}
    />
  </label>
  <Problem text={submission.problem} />
  {#if pending}
    {@const { entries, absent, skipped } = pending.preview}
    <Form
      label="Preview of the class list"
      action="Save {count(entries.length, 'learner')}"
      onsend={save}
      oncancel={() => (pending = undefined)}
    >
      <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
      <div class="scrolls" role="group" aria-label="The people in the file" tabindex="0">
        <table class="data">
          <thead><tr><th scope="col">Name</th><th scope="col">Email</th><th scope="col">Change</th></tr></thead>
          <tbody>
            {#each entries as { name, email, change } (email)}
              <tr>
                <td>{name}</td><td>{email}</td><td>
                  <span class="tag" class:good={change !== 'same'}>{CHANGES[change]}</span>
                </td>
              </tr>
            {/each}
          </tbody>
        </table>
      </div>
      {#if skipped.length > 0}
        <p class="muted">Left out: {skipped.map(({ row, text }) => `row ${String(row)} (${text})`).join(', ')}.</p>
      {/if}
      {#if absent.length > 0}<p class="muted">Not in this file, and staying in the class: {absent.join(', ')}.</p>{/if}
    </Form>
  {/if}
</section>

<style>
  .scrolls {
    max-height: 20rem;
  }
</style>
