<script lang="ts">
  import User from '@lucide/svelte/icons/user';
  import { resolve } from '$app/paths';
  import { navigating, page } from '$app/state';
  import { me } from '$lib/account/me.svelte';
  import { learner } from '$lib/learner.svelte';
  import ThemeToggle from '$lib/ui/ThemeToggle.svelte';
  import Search from './Search.svelte';

  const current = (path: string): 'page' | undefined => (page.url.pathname === path ? 'page' : undefined);
</script>

<!-- Another tab may have joined or logged in meanwhile. -->
<svelte:document onvisibilitychange={() => document.hidden || me.refresh()} />

<header class:loading={navigating.to !== null}>
  <a class="button skip" href="#main">Skip to content</a>
  <a class="brand" href={resolve('/')} aria-label="Slipway">
    <svg viewBox="0 0 32 32" width="26" height="26" aria-hidden="true">
      <path d="M2 17v13h28z" fill="var(--accent)" />
      <rect x="10" y="7" width="17" height="11" rx="2" transform="rotate(25 18 13)" fill="#f59e0b" />
    </svg>
    <span>Slipway</span>
  </a>
  <nav aria-label="Site">
    <a class="button quiet" href={resolve('/')} aria-current={current('/')}>Course</a>
    {#if me.current?.teaches}
      <a class="button quiet" href={resolve('/teach')} aria-current={current('/teach')}>Teach</a>
    {/if}
    {#if me.current?.inClass}
      <a class="button quiet" href={resolve('/assignments')} aria-current={current('/assignments')}>Assignments</a>
    {/if}
    <a class="button quiet" href={resolve('/playground')} aria-current={current('/playground')}>Playground</a>
    <a class="button quiet" href={resolve('/cheat-sheet')} aria-current={current('/cheat-sheet')}>Cheat sheet</a>
    <a class="button quiet wide" href={resolve('/errors')} aria-current={current('/errors')}>Errors</a>
    <a class="button quiet wide" href={resolve('/glossary')} aria-current={current('/glossary')}>Glossary</a>
  </nav>
  <Search />
  <ThemeToggle />
  <a class="button quiet account" href={resolve('/account')} aria-label="Account: {learner.name ?? 'Guest'}">
    <User size={18} /><span class="wide">{learner.name ?? 'Guest'}</span>
  </a>
</header>

<style>
  header {
    display: flex;
    flex: none;
    align-items: center;
    gap: 0.15rem;
    height: 3.25rem;
    padding: 0 0.75rem 0 1rem;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }
  .loading {
    border-color: var(--accent);
    transition: border-color 0.2s 0.15s;
  }
  .brand {
    display: flex;
    align-items: center;
    gap: 0.5rem;
    margin-right: 1rem;
    color: var(--text);
    font-size: 1.1rem;
    font-weight: 700;
    letter-spacing: -0.02em;
    text-decoration: none;
  }
  nav {
    display: flex;
    flex: 1;
    min-width: 0;
    gap: 0.15rem;
  }
  nav a[aria-current] {
    color: var(--text);
  }
  .account span {
    max-width: 9rem;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .skip {
    position: absolute;
    z-index: 30;
    top: -4rem;
  }
  .skip:focus {
    top: 0.5rem;
  }
  @media (max-width: 40rem) {
    .brand {
      margin-right: 0.25rem;
    }
    header {
      padding: 0 0.25rem 0 0.5rem;
    }
    nav {
      gap: 0;
      overflow-x: auto;
    }
    nav .button {
      flex: none;
      padding: 0 0.35rem;
      font-size: 0.8rem;
    }
    .wide,
    .brand span {
      display: none;
    }
  }
</style>
