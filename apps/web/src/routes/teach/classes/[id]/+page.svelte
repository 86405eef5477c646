<script lang="ts">
  import { goto, invalidateAll } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { api } from '$lib/api';
  import Staff from '$lib/teach/Staff.svelte';
  import Action from '$lib/ui/Action.svelte';
  import TabList from '$lib/ui/TabList.svelte';
  import type { PageProps } from './$types';
  import ArchivedNotice from './ArchivedNotice.svelte';
  import Assignments from './Assignments.svelte';
  import ClassActions from './ClassActions.svelte';
  import Gradebook from './Gradebook.svelte';
  import Learners from './Learners.svelte';
  import LmsRoster from './LmsRoster.svelte';
  import Marking from './Marking.svelte';
  import Progress from './Progress.svelte';

  const { data }: PageProps = $props();
  const { klass, course } = $derived(data);
  const classId = $derived(klass.id);
  const TABS = [
    { key: 'learners', title: 'Learners' },
    { key: 'assignments', title: 'Assignments' },
    { key: 'marking', title: 'Marking' },
    { key: 'gradebook', title: 'Gradebook' },
    { key: 'progress', title: 'Progress' },
    { key: 'staff', title: 'Staff' },
  ];
  // In the address, so that Back returns to the same tab.
  const tab = $derived(TABS.find(({ key }) => key === page.url.searchParams.get('tab'))?.key ?? 'learners');
  let title = $derived(klass.title);

  function show(key: string): void {
    // eslint-disable-next-line svelte/no-navigation-without-resolve -- only the query changes
    void goto(`?tab=${key}`, { replaceState: true, keepFocus: true, noScroll: true });
  }

  async function remove(): Promise<void> {
    await api('DELETE', '/api/teach/classes/{classId}', { path: { classId } });
    await goto(resolve('/teach'));
  }
</script>

<svelte:head><title>{klass.title} · Slipway</title></svelte:head>

<div class="sheet wide">
  <div class="row">
    <h1 class="grow">{klass.title}</h1>
    <ClassActions {klass} />
    {#if klass.role !== 'assistant' && !klass.archivedAt}
      <Action
        label="Rename"
        look="quiet"
        confirm="Rename this class"
        act={() =>
          api('PATCH', '/api/teach/classes/{classId}', { path: { classId }, body: { title } }).then(invalidateAll)}
      >
        <label class="field">Title<input class="input" required maxlength="120" bind:value={title} /></label>
      </Action>
    {/if}
    {#if klass.role === 'owner'}
      <Action label="Delete class" look="danger" confirm="Delete this class?" act={remove}>
        All its scores, files and recordings go too. This cannot be undone, so download the gradebook first.
      </Action>
    {/if}
  </div>
  <ArchivedNotice {klass} />
  <div class="tabs"><TabList label="Class" idPrefix="class" tabs={TABS} selected={tab} onselect={show} /></div>
  <div role="tabpanel" id="class-panel-{tab}" aria-labelledby="class-tab-{tab}">
    {#if tab === 'learners'}
      {#if klass.fromLms}<LmsRoster {klass} />{/if}
      <Learners {klass} />
    {:else if tab === 'assignments'}
      {#if page.url.searchParams.has('copied-link')}
        <p class="notice">
          The link that you opened was copied from another course. Press <strong>
            Copy assignments from another class
          </strong> below, and choose that course's class. Each copied link then leads to the copy of its assignment. Open
          each link once more, to connect its grade column.
        </p>
      {/if}
      <Assignments {klass} {course} />
    {:else if tab === 'marking'}
      <Marking {klass} />
    {:else if tab === 'gradebook'}
      <Gradebook {classId} />
    {:else if tab === 'progress'}
      <Progress {klass} />
    {:else}
      <Staff of="class" id={classId} />
    {/if}
  </div>
</div>

<style>
  h1 {
    font-size: 1.6rem;
  }
  .notice {
    margin-bottom: 1rem;
  }
</style>
