<script lang="ts">
  import { resolve } from '$app/paths';
  import TabList from '$lib/ui/TabList.svelte';
  import type { PageProps } from './$types';
  import LearnerWork from './LearnerWork.svelte';
  import { move } from './move';
  import Regrade from './Regrade.svelte';
  import Steps from './Steps.svelte';

  const { data }: PageProps = $props();
  const { path, list, place, tab, work } = $derived(data);
  const TABS = [
    { key: 'work', title: "Learners' work" },
    { key: 'regrade', title: 'Regrade' },
  ];
  const show = (key: string): void => void move({ tab: key === 'work' ? null : key });
</script>

<svelte:head><title>Marking: {list.title} · Slipway</title></svelte:head>

<div class="sheet wide">
  <p class="eyebrow">
    <a href="{resolve('/teach/classes/[id]', { id: path.classId })}?tab=marking">{list.classTitle}</a> · Marking
  </p>
  <h1>{list.title}</h1>
  <div class="tabs"><TabList label="Marking" idPrefix="marking" tabs={TABS} selected={tab} onselect={show} /></div>
  <div class="stack" role="tabpanel" id="marking-panel-{tab}" aria-labelledby="marking-tab-{tab}">
    {#if list.archived}<p class="notice">This class is archived. Restore it to mark or regrade.</p>{/if}
    {#if tab === 'regrade'}
      {#key path.assignmentId}<Regrade {path} {list} />{/key}
    {:else}
      <Steps {list} {place} assignmentId={path.assignmentId} />
      {#if place.learner}
        <LearnerWork {path} {place} learner={place.learner} {...work} mayMark={!list.archived} />
      {:else}
        <p class="card muted">No learner matches. Choose something else under Show.</p>
      {/if}
    {/if}
  </div>
</div>

<style>
  h1 {
    font-size: 1.6rem;
  }
</style>
