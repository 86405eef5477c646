<script lang="ts">
  import { goto, invalidateAll } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { api } from '$lib/api';
  import Action from '$lib/ui/Action.svelte';
  import TabList from '$lib/ui/TabList.svelte';
  import type { PageProps } from './$types';
  import Assignments from './Assignments.svelte';
  import Gradebook from './Gradebook.svelte';
  import Learners from './Learners.svelte';

  const { data }: PageProps = $props();
  const { klass, course } = $derived(data);
  const classId = $derived(klass.id);
  const TABS = [
    { key: 'learners', title: 'Learners' },
    { key: 'assignments', title: 'Assignments' },
    { key: 'gradebook', title: 'Gradebook' },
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
    <Action
      label="Rename"
      look="quiet"
      confirm="Rename this class"
      act={() =>
        api('PATCH', '/api/teach/classes/{classId}', { path: { classId }, body: { title } }).then(invalidateAll)}
    >
      <label class="field">Title<input class="input" required maxlength="120" bind:value={title} /></label>
    </Action>
    <Action label="Delete class" look="danger" confirm="Delete this class?" act={remove}>
      All its scores, files and recordings go too. This cannot be undone, so download the gradebook first.
    </Action>
  </div>
  <div class="tabs"><TabList label="Class" idPrefix="class" tabs={TABS} selected={tab} onselect={show} /></div>
  <div role="tabpanel" id="class-panel-{tab}" aria-labelledby="class-tab-{tab}">
    {#if tab === 'learners'}
      <Learners {klass} />
    {:else if tab === 'assignments'}
      <Assignments {klass} {course} />
    {:else}
      <Gradebook {classId} />
    {/if}
  </div>
</div>

<style>
  h1 {
    font-size: 1.6rem;
  }
</style>
