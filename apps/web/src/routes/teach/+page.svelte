<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { me } from '$lib/account/me.svelte';
  import { api } from '$lib/api';
  import { leftOpen } from '$lib/drafts/storage';
  import LessonPicker from '$lib/teach/LessonPicker.svelte';
  import { ROLE_NAMES } from '$lib/teach/roles';
  import Form from '$lib/ui/Form.svelte';
  import Time from '$lib/ui/Time.svelte';
  import { count } from '$lib/words';
  import type { StaffRole } from '#protocol/staff';
  import type { TeachPage } from '#protocol/teach';
  import type { PageProps } from './$types';

  const { data }: PageProps = $props();
  let planning = $state(leftOpen('New workshop') !== undefined);
  let title = $state('');
  let lessonIds = $state<string[]>([]);
  let paced = $state(true);
  let classTitle = $state('');
  const mayCreate = $derived(me.current?.role !== 'learner');
  const archived = $derived(data.own?.classes.filter((klass) => klass.archived) ?? []);

  async function startWorkshop(): Promise<void> {
    const { id } = await api('POST', '/api/teach/workshops', {
      body: { title, lessonIds, released: paced ? 1 : null },
    });
    await goto(resolve('/teach/workshops/[id]', { id }));
  }

  async function makeClass(): Promise<void> {
    const { id } = await api('POST', '/api/teach/classes', { body: { title: classTitle } });
    await goto(resolve('/teach/classes/[id]', { id }));
  }
</script>

<svelte:head><title>Teach · Slipway</title></svelte:head>

{#snippet roleTag(role: StaffRole)}
  {#if role !== 'owner'}<span class="tag">{ROLE_NAMES[role]}</span>{/if}
{/snippet}

{#snippet classRow({ id, title, learners, assignments, role }: TeachPage['classes'][number])}
  <div class="row item">
    <a class="grow" href={resolve('/teach/classes/[id]', { id })}>{title}</a>
    <span class="muted">{count(learners, 'learner')} · {count(assignments, 'assignment')}</span>
    {@render roleTag(role)}
  </div>
{/snippet}

<div class="sheet">
  <h1>Teach</h1>
  {#if !data.own}
    <p>This page is for instructors.</p>
    <div class="card">
      <p>
        If you are one, <a href={resolve('/account')}>log in</a>. To become one, ask this server's admin for a link.
      </p>
      <p>If the server is yours, the link that makes you its admin is in the terminal where you started it.</p>
    </div>
  {:else}
    <p>
      A workshop is a room for an afternoon. A class is a term of graded assignments.
      {#if me.current?.role === 'admin'}As the admin, you also look after <a href={resolve('/admin')}>
          access, instructors and LMSs
        </a>.{/if}
    </p>
    <div class="stack">
      <section class="card">
        <div class="row">
          <h2 class="grow">Workshops</h2>
          {#if mayCreate && !planning}<button class="button primary" onclick={() => (planning = true)}>
              New workshop
            </button>{/if}
        </div>
        {#if mayCreate && planning}
          <Form
            label="New workshop"
            action="Create workshop"
            onsend={startWorkshop}
            oncancel={() => (planning = false)}
          >
            <label class="field">Title<input class="input" required maxlength="120" bind:value={title} /></label>
            <LessonPicker course={data.course} withPaths bind:picked={lessonIds} />
            <label class="choice">
              <input type="checkbox" bind:checked={paced} />Release the lessons one at a time
            </label>
          </Form>
        {/if}
        {#each data.own.workshops as { id, title, createdAt, ended, learners, role } (id)}
          <div class="row item">
            <a class="grow" href={resolve('/teach/workshops/[id]', { id })}>{title}</a>
            <span class="muted">{count(learners, 'learner')} · <Time at={createdAt} /></span>
            {@render roleTag(role)}
            <span class="tag" class:good={!ended}>{ended ? 'Ended' : 'Running'}</span>
          </div>
        {:else}
          {#if !mayCreate}<p class="muted">Nobody has invited you to a workshop.</p>
          {:else if !planning}<p class="muted">Pick some lessons, and you get a code to put on the screen.</p>{/if}
        {/each}
      </section>
      <section class="card">
        <h2>Classes</h2>
        {#each data.own.classes.filter((klass) => !klass.archived) as klass (klass.id)}
          {@render classRow(klass)}
        {:else}
          {#if !mayCreate}<p class="muted">You are not on the staff of a current class.</p>{/if}
        {/each}
        {#if archived.length > 0}
          <details>
            <summary>Archived classes ({archived.length})</summary>
            <div class="stack archived">
              {#each archived as klass (klass.id)}{@render classRow(klass)}{/each}
            </div>
          </details>
        {/if}
        {#if mayCreate}
          <Form label="New class" action="Create class" inline onsend={makeClass}>
            <label class="field grow">
              Title of a new class<input class="input" required maxlength="120" bind:value={classTitle} />
            </label>
          </Form>
        {/if}
      </section>
    </div>
  {/if}
</div>

<style>
  .item {
    padding-top: 0.6rem;
    border-top: 1px solid var(--line);
  }
  summary {
    cursor: pointer;
  }
  .archived {
    margin-top: 0.6rem;
  }
  .item a {
    font-weight: 550;
    overflow-wrap: anywhere;
  }
</style>
