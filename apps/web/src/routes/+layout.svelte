<script lang="ts">
  import '@fontsource-variable/inter';
  import '@fontsource-variable/jetbrains-mono';
  import '../app.css';
  import { page } from '$app/state';
  import SessionExpired from '$lib/account/SessionExpired.svelte';
  import { learner } from '$lib/learner.svelte';
  import Presentation from '$lib/workshop/Presentation.svelte';
  import RoomBar from '$lib/workshop/RoomBar.svelte';
  import ConnectionNotice from '$lib/connection/ConnectionNotice.svelte';
  import type { LayoutProps } from './$types';
  import LiveCourse from './LiveCourse.svelte';
  import SiteHeader from './SiteHeader.svelte';

  const { children }: LayoutProps = $props();
  const live = document.querySelector('meta[name=slipway-course]') !== null;
</script>

<div class="site">
  <ConnectionNotice />
  <!-- An LMS shows these pages in a frame, where nothing else of the site can work. -->
  {#if page.route.id !== '/lti/[step]'}
    <SiteHeader />
    <RoomBar />
    <Presentation />
    {#if live}<LiveCourse />{/if}
    <!-- Verifying a certificate needs no session. -->
    {#if learner.expired && page.route.id !== '/certificates/[code]'}<SessionExpired
        logInWith={learner.expired.logInWith}
      />{/if}
  {/if}
  <main id="main">{@render children()}</main>
</div>

<style>
  .site,
  main {
    display: flex;
    flex-direction: column;
  }
  .site {
    min-height: 100dvh;
  }
  /* Pages with a sandbox fill the window, and scroll inside their panes. */
  .site:has(:global(.workbench)) {
    height: 100dvh;
  }
  main {
    flex: 1;
    min-height: 0;
  }
</style>
