<!-- @component Tells an instructor, who sees the whole lesson, what learners do not see of it and why. -->
<script lang="ts">
  import { resolve } from '$app/paths';
  import { me } from '$lib/account/me.svelte';
  import { api } from '$lib/api';
  import Withholding from '$lib/teach/Withholding.svelte';

  const { lessonId }: { lessonId: string } = $props();
  const teaches = $derived(me.current?.teaches ?? false);
  // The lesson works without this, so a failure shows nothing.
  const found = $derived(
    teaches ? api('GET', '/api/teach/withheld/{lessonId}', { path: { lessonId } }).catch(() => []) : [],
  );
</script>

{#await found then withholdings}
  {#if withholdings.length > 0}
    <details class="notice">
      <summary>Learners on this server do not see all of this lesson now</summary>
      <ul>
        {#each withholdings as { by, ...withholding }, index (index)}
          <li>
            {#if by}
              <a href="{resolve('/teach/classes/[id]', { id: by.classId })}?tab=assignments">
                “{by.title}” in {by.classTitle}
              </a>
            {:else}
              Another instructor's assignment, whose name the admin can see here,
            {/if}
            withholds <Withholding {withholding} />
          </li>
        {/each}
      </ul>
    </details>
  {/if}
{/await}

<style>
  details {
    flex: none;
    max-height: 12rem;
    overflow-y: auto;
    border-radius: 0;
  }
  summary {
    cursor: pointer;
  }
  ul {
    margin: 0.4rem 0 0;
    padding-left: 1.2rem;
  }
  a {
    color: inherit;
  }
</style>
