import type { LearnerStatus } from '#protocol/workshop';

/** Those who need the instructor most come first. */
export const STATUSES: Record<LearnerStatus, { word: string; look: string }> = {
  help: { word: 'Needs help', look: 'bad' },
  stuck: { word: 'Stuck', look: 'warn' },
  waiting: { word: 'Waiting', look: 'warn' },
  working: { word: 'Working', look: 'accent' },
  idle: { word: 'Idle', look: '' },
  away: { word: 'Away', look: '' },
  done: { word: 'Done', look: 'good' },
};
