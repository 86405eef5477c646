<!-- @component A learner at work on an assignment's exercise. The server keeps the time; this only shows it. -->
<script lang="ts">
  import { onDestroy, onMount, untrack } from 'svelte';
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { api } from '$lib/api';
  import { WHAT_IS_RECORDED } from '$lib/assignment/recorded';
  import Countdown from '$lib/lesson/Countdown.svelte';
  import LessonView from '$lib/lesson/LessonView.svelte';
  import { poll } from '$lib/poll';
  import RehearsalNotice from '$lib/rehearsal/RehearsalNotice.svelte';
  import Action from '$lib/ui/Action.svelte';
  import { SandboxClient } from '$lib/workbench/sandbox-client.svelte';
  import Workbench from '$lib/workbench/Workbench.svelte';
  import { count } from '$lib/words';
  import type { OwnAttempt } from '#protocol/term';

  const { initial }: { initial: OwnAttempt } = $props();
  const { id, lessonId } = untrack(() => initial);
  const path = { attemptId: id };
  const client = new SandboxClient(lessonId, id);
  let attempt = $state.raw(untrack(() => initial));
  let submitting = $state(false);
  let view = $state<ReturnType<typeof LessonView>>();
  const questionsLeft = $derived(Number(view?.questionsLeft() ?? 0));
  let mounted = true;
  const occasion = $derived(client.sandbox?.id ?? client.state?.phase);

  async function show(latest: OwnAttempt): Promise<void> {
    if (latest.phase === 'open') attempt = latest;
    else if (mounted) await goto(resolve('/evidence/[id]', { id }), { replaceState: true });
  }

  // The site says so if the server cannot be reached.
  const refresh = (): Promise<void> => api('GET', '/api/attempts/{attemptId}', { path }).then(show, () => undefined);

  async function submit(): Promise<void> {
    submitting = true;
    await api('POST', '/api/attempts/{attemptId}/submit', { path })
      .then(show)
      .finally(() => (submitting = false));
  }

  $effect(() => {
    if (occasion) void untrack(refresh);
  });
  // An extension moves the clock.
  onMount(() => poll(refresh, 20_000));
  onDestroy(() => {
    mounted = false;
    client.close();
  });
</script>

{#snippet submitButton()}
  <Action label="Submit" look="primary" confirm="Submit this attempt?" act={submit}>
    Every check is run once more, and then your sandbox ends. You cannot change this attempt afterwards.
    {#if questionsLeft > 0}
      <strong>You have {count(questionsLeft, 'question')} left.</strong> An answer counts once you press Answer.
    {/if}
  </Action>
{/snippet}

{#snippet above()}
  <div class="strip" role="region" aria-label="This attempt">
    <p>
      {#if attempt.secondsLeft !== null}
        <Countdown seconds={attempt.secondsLeft} label="Time left in this attempt" ontimeup={refresh} />
      {:else if attempt.timeLimitMinutes}
        Your {count(attempt.timeLimitMinutes, 'minute')} start when your sandbox is ready.
      {/if}
      <span>{attempt.assignmentTitle}, attempt {attempt.number}</span>
      <span class="tag bad" title={WHAT_IS_RECORDED}>Recorded</span>
    </p>
    {#if attempt.lesson ?? attempt.losses > 0}{@render submitButton()}{/if}
  </div>
  {#if submitting}
    <p class="notice banner" role="alert"><span>Running the checks and saving your work…</span></p>
  {:else if attempt.losses > 0 || attempt.keptPercent !== null}
    <p class="notice banner">
      <span>
        {#if attempt.losses > 0}This attempt lost a sandbox. That costs you no attempt, and your files come back.{/if}
        {#if attempt.keptPercent !== null}An earlier sandbox had reached {attempt.keptPercent}%, which counts unless you
          do better.{/if}
      </span>
    </p>
  {/if}
{/snippet}

{#if attempt.rehearsal}<RehearsalNotice rehearsal={attempt.rehearsal} />{/if}
{#if attempt.lesson}
  <LessonView
    bind:this={view}
    lesson={attempt.lesson}
    {client}
    target={{ attemptId: id }}
    study={attempt}
    secondsLeft={attempt.secondsLeft}
    {above}
    onward={submitButton}
  >
    {#snippet below()}<p class="muted">{WHAT_IS_RECORDED}</p>{/snippet}
  </LessonView>
{:else}
  {@render above()}
  <Workbench {client} />
{/if}
