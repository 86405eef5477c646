// The script of the frame that plays a recording. The frame has no origin and can load nothing, so the page around it
// sends the recording. docs/operator/security.md says why.
import { create, type Player, type RecordingEvent } from 'asciinema-player';
import 'asciinema-player/dist/bundle/asciinema-player.css';
import './frame.css';
import type { FromFrame, ToFrame } from './messages.ts';
import { makeSlider } from './slider.ts';

const FONT = "'JetBrains Mono', ui-monospace, Menlo, Consolas, monospace";

let player: Player | undefined;
let playing = false;
let showing = Promise.resolve();

function tell(message: FromFrame): void {
  parent.postMessage(message, location.origin);
}

/** A recording opens on its last screen. After a change of speed, it goes on from where it was. */
async function show({ cast, speed }: ToFrame): Promise<void> {
  // The player measures its letters once.
  await document.fonts.load(`1em ${FONT}`);
  const [position, wasPlaying] = [player?.getCurrentTime() ?? ('100%' as const), playing];
  player?.dispose();
  playing = false;
  // The player takes a parser's times as milliseconds.
  const events = cast.events.map(([seconds, kind, data]): RecordingEvent => [seconds * 1000, kind, data]);
  const source = { data: '', parser: () => ({ ...cast, events }) };
  const shown = (player = create(source, document.body, {
    speed,
    preload: true,
    controls: true,
    fit: 'both',
    theme: 'slipway',
    cursorMode: 'steady',
    keystrokeOverlay: false,
    terminalFontFamily: FONT,
    terminalLineHeight: 1.3,
  }));
  for (const name of ['playing', 'pause', 'ended'] as const)
    shown.addEventListener(name, () => {
      if (player === shown) playing = name === 'playing';
    });
  await shown.seek(position);
  makeSlider(shown);
  shown.el.querySelector('.ap-term-text')?.setAttribute('aria-label', 'Screen');
  shown.el.querySelector('.ap-term-text')?.setAttribute('role', 'group');
  if (wasPlaying) await shown.play();
  tell('shown');
}

function fail(): void {
  tell('failed');
}

addEventListener('error', fail);
addEventListener('unhandledrejection', fail);
addEventListener('message', ({ source, data }: MessageEvent<ToFrame>) => {
  if (source === parent) showing = showing.then(() => show(data)).catch(fail);
});
tell('listening');
