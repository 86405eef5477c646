<!-- @component On every page of someone who is in a workshop: the instructor's place in a lesson, and their poll. -->
<script lang="ts">
  import { page } from '$app/state';
  import { me } from '$lib/account/me.svelte';
  import { socketAddress } from '$lib/api-routes';
  import { LiveValue } from '$lib/live-value.svelte';
  import PollCard from '$lib/polls/PollCard.svelte';
  import type { LessonPage } from '#protocol/course';
  import type { AudienceState } from '#protocol/presentation';
  import FollowBar from './FollowBar.svelte';

  let live = $state.raw<LiveValue<AudienceState>>();
  const examRuns = $derived(((page.data as { lesson?: LessonPage }).lesson?.exam?.secondsLeft ?? 0) > 0);
  // Graded work is not disturbed. A teacher who is rehearsing is not their own audience on the pages for teaching.
  const quiet = $derived(examRuns || /^\/(attempts|teach)\b/.test(page.route.id ?? ''));

  // Anew whenever who is here, or their workshop, may have changed.
  $effect(() => {
    const socket = (live = me.current?.inWorkshop
      ? new LiveValue<AudienceState>(socketAddress('/api/room/presentation/live'))
      : undefined);
    return () => socket?.close();
  });
</script>

{#if live?.value && !quiet}
  {@const { place, poll } = live.value}
  <FollowBar {place} />
  {#each poll ? [poll] : [] as shown (shown.id)}<PollCard poll={shown} />{/each}
{/if}
