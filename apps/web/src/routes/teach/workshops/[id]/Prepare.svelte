<script lang="ts">
  import { onMount } from 'svelte';
  import { api } from '$lib/api';
  import { poll } from '$lib/poll';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Form from '$lib/ui/Form.svelte';
  import type { Readiness } from '#protocol/workshop';

  const { workshopId }: { workshopId: string } = $props();
  let learners = $state<number | null>(20);
  let readiness = $state.raw<Readiness>();

  async function refresh(): Promise<void> {
    readiness = await api('GET', '/api/teach/workshops/{workshopId}/preparation', { path: { workshopId } }).catch(
      () => readiness,
    );
  }

  onMount(() => poll(refresh, 1500));

  async function prepare(): Promise<void> {
    readiness = await api('PUT', '/api/teach/workshops/{workshopId}/preparation', {
      path: { workshopId },
      body: { learners: learners ?? 0 },
    });
  }
</script>

<section class="card">
  <h2>Get this machine ready</h2>
  <p class="muted">This checks memory, disk, CPU and images, and starts the sandboxes ahead.</p>
  <Form label="Prepare" action="Prepare for {learners ?? 0} learners" inline onsend={prepare}>
    <label class="field">
      Learners<input class="input" type="number" min="1" max="10000" required bind:value={learners} />
    </label>
  </Form>
  {#each readiness?.findings ?? [] as { topic, ok, text } (topic)}
    <p class="row">
      <span class="tag" class:good={ok} class:bad={!ok}>{ok ? 'Good' : 'Look'}</span><span class="grow">
        <CodeText {text} />
      </span>
    </p>
  {/each}
  {#if readiness && readiness.wanted > 0}
    <p class="row">
      <progress value={readiness.ready} max={readiness.wanted} aria-label="Sandboxes started"></progress>
      {readiness.ready} of {readiness.wanted} sandboxes are started
    </p>
  {/if}
</section>

<style>
  .row {
    font-size: 0.9rem;
  }
  progress {
    accent-color: var(--accent);
  }
</style>
