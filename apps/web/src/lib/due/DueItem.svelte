<!-- @component One line of "Due next". -->
<script lang="ts">
  import { resolve } from '$app/paths';
  import Time from '$lib/ui/Time.svelte';
  import { count } from '$lib/words';
  import type { OwnAssignment } from '#protocol/term';
  import { timeUntil, workDoneIn } from './due-next';

  interface Props {
    assignment: OwnAssignment;
    /** The address of its card. */
    href: string;
    now: number;
    showClass: boolean;
  }

  const SOON_MS = 48 * 3600 * 1000;
  const { assignment, href, now, showClass }: Props = $props();
  const { state, opensAt, dueAt, closesAt, exercises, latePenaltyPercent } = $derived(assignment);
  const { submitted, openAttemptId, done } = $derived(workDoneIn(assignment));
  const urgent = $derived(!done && dueAt !== null && Date.parse(dueAt) - now < SOON_MS);
  const penalty = $derived(latePenaltyPercent > 0 ? `, less ${String(latePenaltyPercent)}% for each day begun` : '');
</script>

<li>
  <div class="row">
    <span class="grow">
      <!-- eslint-disable-next-line svelte/no-navigation-without-resolve -- its parent has resolved it -->
      <a class="title" {href}>{assignment.title}</a>
      {#if showClass}<span class="muted">{assignment.classTitle}</span>{/if}
    </span>
    <span class="row">
      {#if assignment.extension?.dueAt}<span class="tag accent">Extended</span>{/if}
      {#if state === 'upcoming' && opensAt}
        <span class="tag">Opens in {timeUntil(opensAt, now)}</span>
      {:else if state === 'late' && closesAt}
        <span class="tag bad">Late: closes in {timeUntil(closesAt, now)}</span>
      {:else}
        {#if done}<span class="tag good">Submitted</span>{/if}
        {#if dueAt}<span class="tag" class:warn={urgent}>Due in {timeUntil(dueAt, now)}</span>{/if}
      {/if}
    </span>
  </div>
  <p class="muted">
    {#if state === 'upcoming' && opensAt}Opens <Time at={opensAt} />.{/if}
    {#if dueAt}{state === 'late' ? 'Was due' : 'Due'} <Time at={dueAt} />.{:else}No due time.{/if}
    {#if closesAt && closesAt !== dueAt && state !== 'upcoming' && !done}
      Late work until <Time at={closesAt} />{penalty}.
    {/if}
  </p>
  {#if state !== 'upcoming'}
    <p class="muted">
      {#if submitted > 0}
        {submitted} of {count(exercises.length, 'exercise')} submitted{#if assignment.points !== null}, {assignment.points}
          of {count(assignment.maxPoints, 'point')}{/if}.
      {:else if !openAttemptId}Not started.{/if}
      {#if openAttemptId}
        <strong>In progress:</strong>
        <a href={resolve('/attempts/[id]', { id: openAttemptId })}>continue your attempt</a>.
      {/if}
    </p>
  {/if}
</li>

<style>
  li {
    padding: 0.55rem 0;
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }
  li:last-child {
    padding-bottom: 0;
  }
  .row {
    row-gap: 0;
  }
  .title {
    margin-right: 0.4rem;
    font-weight: 600;
  }
</style>
