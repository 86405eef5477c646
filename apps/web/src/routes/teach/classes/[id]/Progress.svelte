<script lang="ts">
  import { goto } from '$app/navigation';
  import { page } from '$app/state';
  import { api, messageOf, request } from '$lib/api';
  import { connection } from '$lib/connection/connection.svelte';
  import { download } from '$lib/download';
  import Placeholder from '$lib/ui/Placeholder.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import Time from '$lib/ui/Time.svelte';
  import { count } from '$lib/words';
  import type { ClassPage } from '#protocol/class';
  import type { ClassProgress, ProgressScope, ProgressTable } from '#protocol/class-progress';
  import type { PageData } from './$types';
  import { usualDelimiter } from './csv';
  import Behind from './progress/Behind.svelte';
  import FailedChecks from './progress/FailedChecks.svelte';
  import Gaps from './progress/Gaps.svelte';
  import Mistakes from './progress/Mistakes.svelte';
  import NotStarted from './progress/NotStarted.svelte';
  import Overview from './progress/Overview.svelte';
  import TimeTaken from './progress/TimeTaken.svelte';
  import type { ProgressView } from './progress/view';

  const { klass }: { klass: ClassPage } = $props();
  const classId = $derived(klass.id);
  // In the address, so that Back from a learner's page returns to the same charts.
  const assignment = $derived(klass.assignments.find(({ id }) => id === page.url.searchParams.get('assignment')));
  const assignmentId = $derived(assignment?.id);
  const exercises = $derived(assignment?.rules.exercises ?? []);
  const lessonId = $derived(
    exercises.find((other) => other.lessonId === page.url.searchParams.get('exercise'))?.lessonId,
  );
  const titles = $derived(
    new Map((page.data as PageData).course.units.flatMap(({ lessons }) => lessons.map(({ id, title }) => [id, title]))),
  );
  let view = $state.raw<ProgressView & { at: string }>();
  let problem = $state('');
  let loading = $state(true);
  let refreshes = $state(0);
  let delimiter = $state(usualDelimiter());
  let assignmentField: HTMLElement;

  const hasDueTime = $derived(
    klass.assignments.some(({ id, rules }) => id === (view?.scope.assignmentId ?? id) && rules.dueAt !== null),
  );

  function show(scope: ProgressScope): void {
    const query = Object.entries({ tab: 'progress', assignment: scope.assignmentId, exercise: scope.lessonId })
      .flatMap(([name, value]) => (value ? `${name}=${encodeURIComponent(value)}` : []))
      .join('&');
    // eslint-disable-next-line svelte/no-navigation-without-resolve -- only the query changes
    void goto(`?${query}`, { keepFocus: true, noScroll: true });
  }

  function viewOf(scope: ProgressScope, progress: ClassProgress): NonNullable<typeof view> {
    const csv = (table: ProgressTable): Promise<Response> =>
      request('GET', '/api/teach/classes/{classId}/progress.csv', {
        path: { classId },
        query: { ...scope, table, delimiter },
      });
    const at = new Date().toISOString();
    return { classId, scope, progress, at, download: (table) => download(csv(table), `progress-${table}.csv`) };
  }

  async function load(scope: ProgressScope, isWanted: () => boolean): Promise<void> {
    // The server reads a part of the older attempts at each request. This goes on for as long as that gets further.
    for (let pending = Infinity; pending > 0;) {
      const progress = await api('GET', '/api/teach/classes/{classId}/progress', { path: { classId }, query: scope });
      if (!isWanted()) return;
      [view, problem] = [viewOf(scope, progress), ''];
      pending = progress.pendingAttempts < pending ? progress.pendingAttempts : 0;
    }
  }

  // It does not poll, because rows would move while a teacher reads them.
  $effect(() => {
    const asked = refreshes;
    let wanted = true;
    loading = true;
    void load({ assignmentId, lessonId }, () => wanted && asked === refreshes)
      .catch((error: unknown) => {
        // The charts of another assignment must not stay under this one's name.
        if (wanted) [view, problem] = [undefined, messageOf(error)];
      })
      .finally(() => {
        if (wanted) loading = false;
      });
    return () => (wanted = false);
  });

  $effect(() => {
    if (problem) return connection.on('back', () => refreshes++);
  });
</script>

<div class="stack">
  <div class="row fields">
    <label class="field">
      Assignment
      <select
        class="input"
        bind:this={assignmentField}
        bind:value={() => assignmentId ?? '', (id) => show({ assignmentId: id })}
      >
        <option value="">All assignments</option>
        {#each klass.assignments as { id, rules } (id)}<option value={id}>{rules.title}</option>{/each}
      </select>
    </label>
    {#if assignment}
      <label class="field">
        Exercise
        <select class="input" bind:value={() => lessonId ?? '', (id) => show({ assignmentId, lessonId: id })}>
          <option value="">All exercises</option>
          {#each exercises as { lessonId: id } (id)}<option value={id}>{titles.get(id) ?? id}</option>{/each}
        </select>
      </label>
    {/if}
    <p class="grow muted" role="status">
      {#if loading}Loading…{:else if view}{count(view.progress.learners.length, 'learner')}, at <Time
          at={view.at}
          clockOnly
        />{/if}
    </p>
    <button class="button" type="button" onclick={() => refreshes++}>Refresh</button>
    <select class="input" aria-label="Format of the files" bind:value={delimiter}>
      <option value="comma">Commas, and 1.5</option>
      <option value="semicolon">Semicolons, and 1,5</option>
    </select>
  </div>
  <Problem text={problem} />
  {#if view}
    <Gaps progress={view.progress} />
    {#if view.progress.learners.length > 0}
      {#key `${view.scope.assignmentId ?? ''} ${view.scope.lessonId ?? ''}`}
        <div class="charts" aria-busy={loading}>
          <div class="whole">
            <Overview
              {view}
              onselect={(scope: ProgressScope) => {
                show(scope);
                // The button that was pressed is about to go.
                assignmentField.focus();
              }}
            />
          </div>
          <div class="whole"><Behind {view} {hasDueTime} /></div>
          <NotStarted {view} />
          <TimeTaken {view} />
          <FailedChecks {view} />
          <Mistakes {view} />
        </div>
      {/key}
    {:else if view.progress.unreadable.length === 0}
      <Placeholder title="This class has no learners yet"><p>Add them on the Learners tab.</p></Placeholder>
    {/if}
  {/if}
</div>

<style>
  .charts {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(30rem, 100%), 1fr));
    gap: 1rem;
  }
  .whole {
    grid-column: 1 / -1;
    min-width: 0;
  }
  .field {
    grid-template-columns: minmax(0, 1fr);
    max-width: min(22rem, 100%);
  }
  select {
    font-size: 0.875rem;
  }
  [role='status'] {
    line-height: 2.25rem;
  }
</style>
