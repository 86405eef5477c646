<!-- @component The latest failures between Slipway and the LMSs, each with its cause and remedy. -->
<script lang="ts">
  import { api } from '$lib/api';
  import Action from '$lib/ui/Action.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Time from '$lib/ui/Time.svelte';
  import type { LmsActivity, LmsFailure } from '#protocol/admin';

  const { failures, refresh }: { failures: LmsFailure[]; refresh: () => Promise<void> } = $props();
  const TITLES: Record<LmsActivity, string> = {
    launch: 'A launch failed',
    score: 'A score was not sent',
    registration: 'A registration had a problem',
    'class-list': 'A class list was not read',
  };
  const FIRST_SHOWN = 8;
  let showsAll = $state(false);
  // Anyone can cause the unverified ones, so they must not move the others out of sight.
  const ordered = $derived([...failures].sort((a, b) => Number(b.verified) - Number(a.verified)));
</script>

<section class="card" aria-label="LMS failures">
  <h2>LMS failures</h2>
  {#if failures.length === 0}
    <p class="muted">There are no failed launches, scores, registrations or class list readings to show.</p>
  {:else}
    <ul>
      {#each showsAll ? ordered : ordered.slice(0, FIRST_SHOWN) as failure, index (index)}
        <li>
          <h3>
            {TITLES[failure.activity]}
            {#if !failure.verified}<span class="tag">Unverified</span>{/if}
          </h3>
          <p class="muted">
            {failure.lms}{failure.course ? ` · ${failure.course}` : ''} · <Time at={failure.lastAt} />
            {#if failure.count > 1}· {failure.count} times since <Time at={failure.firstAt} />{/if}
          </p>
          <dl>
            <dt>Cause</dt>
            <dd><CodeText text={failure.cause} /></dd>
            <dt>Remedy</dt>
            <dd>{failure.remedy}</dd>
          </dl>
        </li>
      {/each}
    </ul>
    <p class="muted">
      A failure stays here for 30 days, even after it is fixed.
      {#if failures.some(({ verified }) => !verified)}
        “Unverified” means that the request had no valid signature from the LMS, so anyone could have sent it.
      {/if}
    </p>
    <div class="row">
      {#if failures.length > FIRST_SHOWN}
        <button class="button" onclick={() => (showsAll = !showsAll)}>
          {showsAll ? 'Show fewer' : `Show all ${String(failures.length)}`}
        </button>
      {/if}
      <Action label="Clear the list" look="quiet" act={() => api('DELETE', '/api/admin/lti/failures').then(refresh)} />
    </div>
  {/if}
</section>

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
    overflow-wrap: anywhere;
  }
  li {
    padding-block: 0.75rem;
    border-bottom: 1px solid var(--line);
  }
  h3 {
    margin: 0;
    font-size: 1rem;
  }
  li p {
    margin: 0.15rem 0 0.4rem;
  }
  dl {
    display: grid;
    grid-template-columns: max-content 1fr;
    gap: 0.25rem 0.75rem;
    margin: 0;
  }
  dt {
    font-weight: 600;
  }
  dd {
    margin: 0;
  }
  @media (width < 36rem) {
    dl {
      grid-template-columns: 1fr;
    }
  }
</style>
