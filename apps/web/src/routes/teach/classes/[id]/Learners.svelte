<script lang="ts">
  import { invalidateAll } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { api } from '$lib/api';
  import Action from '$lib/ui/Action.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Form from '$lib/ui/Form.svelte';
  import { count } from '$lib/words';
  import type { ClassPage } from '#protocol/class';
  import { downloadCsv } from './csv';
  import RosterImport from './RosterImport.svelte';

  const { klass }: { klass: ClassPage } = $props();
  let entry = $state({ name: '', email: '' });
  const hasLinks = $derived(klass.students.some(({ joinUrl }) => joinUrl));

  async function add(): Promise<void> {
    const { name, email } = entry;
    await api('POST', '/api/teach/classes/{classId}/students', { path: { classId: klass.id }, body: { name, email } });
    entry = { name: '', email: '' };
    await invalidateAll();
  }
</script>

<div class="stack">
  {#if klass.fromLms}
    <p class="muted">This class comes from an LMS. Learners appear here when they first open one of its links.</p>
  {:else}
    <RosterImport classId={klass.id} />
  {/if}
  <section class="card" aria-label="Class list">
    <div class="row">
      <h2 class="grow">{count(klass.students.length, 'learner')}</h2>
      {#if hasLinks}<Action label="Download the links" act={() => downloadCsv(klass.id, 'links.csv')} />{/if}
    </div>
    {#if hasLinks}
      <p class="muted">Slipway sends no email. Give each learner their own link, which works once.</p>
      {#if klass.loopbackOnly}
        <p class="notice">
          Only this machine can open these links. Start Slipway with <code>--host 0.0.0.0</code>, or
          <code>--public-url</code>.
        </p>
      {/if}
    {/if}
    {#if klass.students.length > 0}
      <div class="scrolls">
        <table class="data">
          <thead><tr><th scope="col">Name</th><th scope="col">Email</th><th scope="col">Link</th></tr></thead>
          <tbody>
            {#each klass.students as { id, name, email, joinUrl } (id)}
              <tr>
                <th scope="row">
                  <a href={resolve('/teach/classes/[id]/[studentId]', { id: klass.id, studentId: id })}>{name}</a>
                </th>
                <td>{email}</td>
                <td>
                  {#if joinUrl}<code>{joinUrl}</code><CopyButton text={joinUrl} />{:else}<span class="tag good">
                      Joined
                    </span>{/if}
                </td>
              </tr>
            {/each}
          </tbody>
        </table>
      </div>
    {/if}
    {#if !klass.fromLms}
      <Form label="Add a learner" action="Add" inline onsend={add}>
        <label class="field grow">Name<input class="input" required maxlength="120" bind:value={entry.name} /></label>
        <label class="field grow">Email<input class="input" required maxlength="254" bind:value={entry.email} /></label>
      </Form>
    {/if}
  </section>
</div>
