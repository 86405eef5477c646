import type { Attachment } from 'svelte/attachments';
import { on } from 'svelte/events';
import { readPreference, savePreference } from '$lib/preferences';

/** An event on the pane. It says that something else has chosen where the pane is scrolled to. */
export const PLACE_CHOSEN = 'placechosen';

/** Returns a lesson's pane to where it was last read, unless the address names a section. */
export function keepPlace(lessonId: string): Attachment<HTMLElement> {
  return (pane) => {
    const name = `place-${lessonId}`;
    const saved = Number(readPreference(name));
    let restoring = !location.hash;

    // Fonts, pictures and explorers arrive a little later and move the text, so this holds until the learner acts.
    const observer = new ResizeObserver(() => {
      if (restoring) pane.scrollTop = saved;
    });
    observer.observe(pane.firstElementChild ?? pane);
    const listeners = [
      ...['wheel', 'pointerdown', 'keydown'].map((type) =>
        on(window, type, () => (restoring = false), { capture: true, passive: true }),
      ),
      on(pane, PLACE_CHOSEN, () => (restoring = false)),
      on(pane, 'scroll', () => {
        if (!restoring && pane.clientHeight > 0) savePreference(name, String(pane.scrollTop));
      }),
    ];
    return () => {
      observer.disconnect();
      for (const stop of listeners) stop();
    };
  };
}
