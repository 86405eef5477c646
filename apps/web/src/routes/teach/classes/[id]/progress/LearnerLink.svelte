<script lang="ts">
  import { resolve } from '$app/paths';
  import type { ProgressView } from './view';

  const { view, learner }: { view: ProgressView; learner: number } = $props();
  const { studentId, name } = $derived(view.progress.learners[learner] ?? { studentId: '', name: '' });
</script>

<a href={resolve('/teach/classes/[id]/[studentId]', { id: view.classId, studentId })}>{name}</a>
