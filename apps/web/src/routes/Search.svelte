<script lang="ts">
  import SearchIcon from '@lucide/svelte/icons/search';
  import X from '@lucide/svelte/icons/x';
  import { resolve } from '$app/paths';
  import { api, messageOf } from '$lib/api';
  import { isTyping } from '$lib/shortcuts';
  import Problem from '$lib/ui/Problem.svelte';
  import type { SearchResults } from '#protocol/reference';

  const DEBOUNCE_MS = 120;
  let dialog: HTMLDialogElement;
  let input: HTMLInputElement;
  let query = $state('');
  let results = $state.raw<SearchResults>();
  let problem = $state('');

  $effect(() => {
    const q = query.trim();
    if (!q) {
      results = undefined;
      return;
    }
    let current = true;
    const timer = setTimeout(() => {
      api('GET', '/api/search', { query: { q } }).then(
        (found) => current && ([results, problem] = [found, '']),
        (error: unknown) => current && (problem = messageOf(error)),
      );
    }, DEBOUNCE_MS);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  });

  function open(): void {
    dialog.showModal();
    input.select();
  }

  function onKey(event: KeyboardEvent): void {
    if (dialog.open) {
      const stops = [input, ...dialog.querySelectorAll('a')];
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (step) stops[stops.findIndex((stop) => stop === document.activeElement) + step]?.focus();
      else if (event.key === 'Enter' && event.target === input) stops[1]?.click();
      else return;
    } else if (!isTyping(event) && (event.key === '/' || (event.key === 'k' && (event.ctrlKey || event.metaKey)))) {
      open();
    } else {
      return;
    }
    event.preventDefault();
  }
</script>

<svelte:window onkeydown={onKey} />

<button class="button quiet" aria-label="Search" aria-keyshortcuts="/" onclick={open}>
  <SearchIcon size={17} /><span class="wide">Search <kbd>/</kbd></span>
</button>

<dialog bind:this={dialog} aria-label="Search the course" closedby="any">
  <div class="box">
    <input
      class="input"
      aria-label="Search the course"
      placeholder="Search the lessons and the glossary"
      maxlength="100"
      bind:this={input}
      bind:value={query}
    />
    <button class="button quiet" aria-label="Close" onclick={() => dialog.close()}><X size={18} /></button>
  </div>
  <Problem text={problem} />
  <p aria-live="polite">
    {#if !results}Try a command, an option or an idea, such as “exit code”.{:else if results.length === 0}Nothing
      matches. Try fewer words.{:else}{results.length} found{/if}
  </p>
  <ul>
    {#each results ?? [] as { lessonId, anchor, title, heading, excerpt } ([lessonId, anchor].join())}
      <li>
        <a
          href={resolve(lessonId ? `/learn/${encodeURIComponent(lessonId)}#${anchor}` : `/glossary#${anchor}`)}
          onclick={() => dialog.close()}
        >
          <strong>{title}{heading && ` › ${heading}`}</strong>
          <span>
            {#each excerpt as part, index (index)}{#if index % 2}<mark>{part}</mark>{:else}{part}{/if}{/each}
          </span>
        </a>
      </li>
    {/each}
  </ul>
</dialog>

<style>
  dialog {
    width: 38rem;
    max-height: 75dvh;
    margin-top: 10dvh;
    padding: 0.75rem;
  }
  .box {
    display: flex;
    align-items: center;
    gap: 0.4rem;
  }
  input {
    flex: 1;
    min-height: 2.6rem;
    font-size: 1rem;
  }
  p {
    margin: 0.5rem 0.65rem 0.2rem;
    color: var(--muted);
    font-size: 0.8rem;
  }
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  a {
    display: grid;
    padding: 0.5rem 0.65rem;
    border-radius: var(--radius);
    color: var(--text);
    font-size: 0.9rem;
    text-decoration: none;
    outline-offset: -2px;
  }
  a:hover,
  a:focus {
    background: var(--accent-soft);
  }
  strong {
    font-weight: 600;
  }
  a span {
    color: var(--muted);
    font-size: 0.82rem;
    overflow-wrap: anywhere;
  }
  mark {
    background: var(--warn-soft);
    color: var(--text);
  }
  @media (max-width: 52rem) {
    .wide {
      display: none;
    }
  }
</style>
