<!-- @component What an exam shows until the learner chooses to start it. -->
<script lang="ts">
  import Prose from '$lib/prose/Prose.svelte';
  import type { LessonPage } from '#protocol/course';
  import LessonLinks from './LessonLinks.svelte';

  const { lesson, onstart }: { lesson: LessonPage; onstart: () => void } = $props();
</script>

<div class="cover">
  <article>
    <p class="eyebrow">{lesson.unitTitle} · {lesson.minutes} min</p>
    <h1>{lesson.title}</h1>
    <Prose html={lesson.html} />
    <p><button class="button primary" onclick={onstart}>Start the exam</button></p>
    <LessonLinks {lesson} />
  </article>
</div>

<style>
  .cover {
    flex: 1;
    overflow-y: auto;
  }
  article {
    max-width: 44rem;
    margin: 0 auto;
    padding: 2rem 1rem;
  }
  h1 {
    margin: 0.3rem 0 1rem;
    font-size: 1.85rem;
  }
</style>
