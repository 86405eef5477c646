<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import { resolve } from '$app/paths';
  import { me } from '$lib/account/me.svelte';
  import { api } from '$lib/api';
  import OwnCertificates from '$lib/paths/OwnCertificates.svelte';
  import Action from '$lib/ui/Action.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Placeholder from '$lib/ui/Placeholder.svelte';
  import Time from '$lib/ui/Time.svelte';
  import { workshop } from '$lib/workshop/room.svelte';

  const room = $derived(workshop.room);
  const upNext = $derived(room?.lessons.find(({ released, done }) => released && !done));

  /** The course page shows the same, and says why if it cannot. */
  function finishedPaths(): Promise<ComponentProps<typeof OwnCertificates> | undefined> {
    return Promise.all([api('GET', '/api/course'), api('GET', '/api/progress'), api('GET', '/api/certificates')]).then(
      ([course, { lessons }, certificates]) => ({ course, progress: lessons, certificates }),
      () => undefined,
    );
  }
</script>

<svelte:head><title>{room?.title ?? 'Workshop'} · Slipway</title></svelte:head>

{#if room}
  <div class="sheet">
    <h1>{room.title}</h1>
    <p>Welcome, {room.name}.</p>
    <div class="stack">
      <section class="card" aria-label="Lessons">
        <ol>
          {#each room.lessons as { id, title, released, done } (id)}
            <li>
              <div class="row">
                {#if released}<a class="grow" href={resolve('/learn/[id]', { id })}>{title}</a>{:else}<span
                    class="grow"
                  >
                    {title}
                  </span>{/if}
                {#if done}<span class="tag good">Done</span>{:else if !released}<span class="tag">
                    Not released yet
                  </span>{/if}
              </div>
            </li>
          {/each}
        </ol>
        <div aria-live="polite">
          {#if upNext}
            <a class="button primary" href={resolve('/learn/[id]', { id: upNext.id })}>
              Go on with lesson {room.lessons.indexOf(upNext) + 1}
            </a>
          {:else if room.lessons.every(({ done }) => done)}
            <p class="notice good">You have finished every lesson.</p>
            {#await finishedPaths() then own}{#if own}<div class="own"><OwnCertificates {...own} /></div>{/if}{/await}
          {:else}
            <p class="muted">
              The next lesson opens here when your instructor releases it. <a href={resolve('/playground')}>
                The playground
              </a> is open meanwhile.
            </p>
          {/if}
        </div>
      </section>
      <div class="cards">
        {#if room.messages.length > 0}
          <section class="card">
            <h2>Messages</h2>
            {#each room.messages.toReversed() as { text, at }, index (index)}
              <p><span class="muted"><Time {at} clockOnly /></span> <CodeText {text} /></p>
            {/each}
          </section>
        {/if}
        <section class="card">
          <h2>On another device</h2>
          {#if room.rejoinCode}
            <p class="muted">
              Open <code>{location.host}/join</code> there, and enter your own code. Keep it to yourself.
            </p>
            <details>
              <summary>Show my code</summary><code class="rejoin">{room.rejoinCode}</code><CopyButton
                text={room.rejoinCode}
              />
            </details>
            <p class="muted">
              It ends with the workshop. To keep your work beyond this browser, <a href={resolve('/account')}>
                create an account
              </a>.
            </p>
          {:else}
            <p class="muted">Log in to your account there.</p>
          {/if}
          <div hidden={room.rehearsal !== null}>
            <Action
              label="Leave the workshop"
              look="quiet"
              confirm="Leave this workshop?"
              act={() => api('DELETE', '/api/room')}
            >
              Your progress stays. You can come back with the join code.
            </Action>
          </div>
        </section>
      </div>
    </div>
  </div>
{:else if me.current?.inWorkshop === false}
  <Placeholder title="You are not in a workshop">
    <p>If yours has ended, your progress is kept in <a href={resolve('/')}>the course</a>.</p>
    <a class="button primary" href={resolve('/join')}>Enter a code</a>
  </Placeholder>
{:else}
  <Placeholder title="Looking for your workshop" busy />
{/if}

<style>
  .own:has(:global(section)) {
    margin-top: 0.75rem;
  }
  ol {
    margin: 0;
    padding-left: 1.5rem;
  }
  li {
    padding: 0.3rem 0;
  }
  summary {
    cursor: pointer;
  }
  .rejoin {
    font-size: 1.2rem;
  }
</style>
