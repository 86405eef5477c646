<script lang="ts">
  import { resolve } from '$app/paths';
  import { me } from '$lib/account/me.svelte';
  import { rehearsalQuery } from '$lib/rehearsal/address';
  import RehearsalNotice from '$lib/rehearsal/RehearsalNotice.svelte';
  import Time from '$lib/ui/Time.svelte';
  import type { PageProps } from './$types';
  import Evidence from './Evidence.svelte';

  const { data }: PageProps = $props();
  const { evidence } = $derived(data);
  const { attempt, rehearsal } = $derived(evidence);
</script>

<svelte:head><title>{evidence.lessonTitle}, attempt {attempt.number} · Slipway</title></svelte:head>

{#if rehearsal}<RehearsalNotice {rehearsal} />{/if}
<div class="sheet">
  <p class="eyebrow">{evidence.assignmentTitle} · {evidence.learnerName}</p>
  <h1>{evidence.lessonTitle}</h1>
  <p>
    Attempt {attempt.number}{#if attempt.submittedAt}, submitted <Time at={attempt.submittedAt} />{/if}
  </p>
  {#key attempt.id}
    <Evidence loaded={evidence}>
      {#snippet back()}
        {#if rehearsal ?? me.current?.inClass}
          <a class="button" href="{resolve('/assignments')}{rehearsalQuery(rehearsal)}">Back to your assignments</a>
        {/if}
      {/snippet}
    </Evidence>
  {/key}
</div>
