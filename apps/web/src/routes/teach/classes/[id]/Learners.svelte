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
  import { detailColumns } from './learner-details';
  import RosterImport from './RosterImport.svelte';

  const NOBODY = { name: '', email: '', login: '', studentNumber: '' };

  const { klass }: { klass: ClassPage } = $props();
  let entry = $state({ ...NOBODY });
  const canChange = $derived(!klass.fromLms && klass.role !== 'assistant' && !klass.archivedAt);
  const hasLinks = $derived(canChange && klass.students.some(({ joinUrl }) => joinUrl));
  const columns = $derived(detailColumns(klass.students));
  const waiting = $derived(klass.students.filter(({ joined }) => !joined).length);

  async function add(): Promise<void> {
    const { name, email, login, studentNumber } = entry;
    await api('POST', '/api/teach/classes/{classId}/students', {
      path: { classId: klass.id },
      body: { name, email, login: login.trim() || undefined, studentNumber: studentNumber.trim() || undefined },
    });
    entry = { ...NOBODY };
    await invalidateAll();
  }
</script>

<div class="stack">
  {#if canChange}<RosterImport classId={klass.id} />{/if}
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
    {:else if waiting > 0 && klass.role === 'assistant' && !klass.fromLms && !klass.archivedAt}
      <p class="muted">
        {count(waiting, 'learner')}
        {waiting === 1 ? 'has' : 'have'} not joined yet. The owner or a co-teacher can give them their link.
      </p>
    {/if}
    {#if klass.students.length > 0}
      <div class="scrolls">
        <table class="data">
          <thead>
            <tr>
              <th scope="col">Name</th>
              {#each columns as { field, title } (field)}<th scope="col">{title}</th>{/each}
              <th scope="col">{hasLinks ? 'Link' : 'Status'}</th>
            </tr>
          </thead>
          <tbody>
            {#each klass.students as student (student.id)}
              {@const { id, name, joinUrl, joined, fromLms } = student}
              <tr>
                <th scope="row">
                  <a href={resolve('/teach/classes/[id]/[studentId]', { id: klass.id, studentId: id })}>{name}</a>
                </th>
                {#each columns as { field } (field)}<td>{student[field]}</td>{/each}
                <td class="link">
                  {#if hasLinks && joinUrl}
                    <code>{joinUrl}</code><CopyButton text={joinUrl} />
                  {:else if joined}
                    <span class="tag good">Joined</span>
                  {:else}
                    <span class="tag">{fromLms ? 'Not opened yet' : 'Not joined'}</span>
                  {/if}
                </td>
              </tr>
            {/each}
          </tbody>
        </table>
      </div>
    {/if}
    {#if canChange}
      <p class="muted">To add one learner, give their name and at least one of the other three.</p>
      <Form label="Add a learner" action="Add" inline onsend={add}>
        <label class="field grow">Name<input class="input" required maxlength="120" bind:value={entry.name} /></label>
        <label class="field grow">Email<input class="input" maxlength="254" bind:value={entry.email} /></label>
        <label class="field grow">Login<input class="input" maxlength="254" bind:value={entry.login} /></label>
        <label class="field grow">
          Student number<input class="input" maxlength="100" bind:value={entry.studentNumber} />
        </label>
      </Form>
    {/if}
  </section>
</div>

<style>
  .link {
    white-space: nowrap;
  }
  .field {
    min-width: 10rem;
  }
</style>
