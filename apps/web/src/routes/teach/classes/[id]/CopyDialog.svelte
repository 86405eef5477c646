<!-- @component What every copy has in common: the move of its dates, a preview, and the button that makes it. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import { messageOf } from '$lib/api';
  import Problem from '$lib/ui/Problem.svelte';
  import { Submission } from '$lib/ui/submission.svelte';
  import type { CopyReport } from '#protocol/term';
  import { moveOf, type CopyOptions, type MoveChoice } from './copy-move';
  import CopyPreview from './CopyPreview.svelte';
  import MoveFields from './MoveFields.svelte';

  interface Props {
    title: string;
    action: string;
    by: MoveChoice['by'];
    /** Changes whenever the preview would. Undefined while there is nothing to copy. */
    subject: string | undefined;
    send: (request: CopyOptions) => Promise<CopyReport>;
    oncopied: (report: CopyReport) => Promise<unknown>;
    onclose: () => void;
    children: Snippet;
  }

  const TYPING_PAUSE_MS = 200;
  const { title, action, by, subject, send, oncopied, onclose, children }: Props = $props();
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  const submission = new Submission();
  let dialog: HTMLDialogElement;
  let choice = $state<MoveChoice>({ by: untrack(() => by), firstDate: '', amount: 1 });
  const move = $derived(moveOf(choice));
  /** Pressing the button asks again for a preview that failed. */
  let tries = $state(0);
  const wanted = $derived(JSON.stringify([subject, move, tries]));
  let preview = $state.raw<{ of: string; chosen: boolean; report?: CopyReport; problem: string }>();
  const report = $derived(subject === undefined ? undefined : preview?.report);
  const moved = $derived(preview?.chosen === true || report?.firstDate === null);
  const openAtOnce = $derived(report?.assignments.filter(({ outcome }) => outcome === 'open').length ?? 0);
  // Nothing is copied that the teacher has not been shown.
  const ready = $derived(report !== undefined && moved && preview?.of === wanted && !preview.problem);

  async function loadPreview(): Promise<void> {
    const asked = { of: wanted, chosen: move !== undefined };
    const answer = await send({ move: move ?? { days: 0 }, timeZone, preview: true }).then(
      (found) => ({ report: found, problem: found.problem ?? '' }),
      // The fields stay, so that what was refused can be corrected.
      (problem: unknown) => ({ report: preview?.report, chosen: false, problem: messageOf(problem) }),
    );
    if (asked.of === wanted) preview = { ...asked, ...answer };
  }

  $effect(() => {
    if (subject === undefined || preview?.of === wanted) return;
    const timer = setTimeout(() => void loadPreview(), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  });

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (preview?.problem) tries++;
    if (!ready) return;
    void submission.run(async () => {
      const made = await send({ move: move ?? { days: 0 }, timeZone, preview: false });
      dialog.close();
      await oncopied(made);
    });
  }
</script>

<dialog bind:this={dialog} aria-label={title} {onclose} {@attach (element: HTMLDialogElement) => element.showModal()}>
  <form class="stack" onsubmit={submit}>
    <h2>{title}</h2>
    {@render children()}
    {#if report?.firstDate}
      <MoveFields bind:choice firstDate={report.firstDate} days={moved ? report.days : undefined} {timeZone} />
    {/if}
    {#if report}<CopyPreview {report} {moved} {openAtOnce} />{/if}
    <div class="actions stack">
      <Problem text={submission.problem || (subject === undefined ? '' : (preview?.problem ?? ''))} />
      <div class="row">
        <!-- The preview's own warning may be scrolled out of view. -->
        {#if ready && openAtOnce > 0}<span class="tag warn">{openAtOnce} open at once</span>{/if}
        <button class="button" type="button" onclick={() => dialog.close()}>Cancel</button>
        <button class="button primary" aria-disabled={!ready || submission.busy}>{action}</button>
      </div>
    </div>
  </form>
</dialog>

<style>
  dialog {
    width: 50rem;
    /* The fields stay in place while the preview grows. */
    max-height: 90dvh;
    margin-top: 5dvh;
    padding: 1.5rem 1.5rem 0;
    scroll-padding-bottom: 5rem;
  }
  .actions {
    position: sticky;
    bottom: 0;
    padding: 0.75rem 0 1.25rem;
    border-top: 1px solid var(--line);
    background: var(--surface);
  }
  .row {
    justify-content: flex-end;
  }
</style>
