import type { Player } from 'asciinema-player';

const STEP_SECONDS = 5;

/** The player's progress bar works only with a pointer. This gives it the keys and the description of a slider. */
export function makeSlider(player: Player): void {
  const bar = player.el.querySelector<HTMLElement>('.ap-progressbar');
  const timer = player.el.querySelector('.ap-time-elapsed');
  if (!bar || !timer) throw new Error('The player has no progress bar.');
  const length = player.getDuration() ?? 0;
  Object.assign(bar, { tabIndex: 0 });
  bar.setAttribute('role', 'slider');
  bar.setAttribute('aria-label', 'Position');
  bar.setAttribute('aria-valuemax', String(Math.round(length)));

  const describe = (): void => {
    const now = String(Math.round(Math.min(length, player.getCurrentTime())));
    bar.setAttribute('aria-valuenow', now);
    bar.setAttribute('aria-valuetext', `${now} of ${String(Math.round(length))} seconds`);
  };
  describe();
  new MutationObserver(describe).observe(timer, { subtree: true, childList: true, characterData: true });

  // The player has the left and right arrows already.
  bar.addEventListener('keydown', (event) => {
    const now = player.getCurrentTime();
    const targets: Record<string, number> = {
      Home: 0,
      End: length,
      ArrowUp: now + STEP_SECONDS,
      ArrowDown: now - STEP_SECONDS,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    void player.seek(Math.max(0, Math.min(length, target)));
  });
}
