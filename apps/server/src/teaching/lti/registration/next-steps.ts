import type { Lms } from '#protocol/admin';
import type { Grant } from './client.ts';

// What a registration cannot do, in the words of each LMS's screens. docs/instructor/lms-setup.md has the same steps.

const MOODLE_SETTINGS =
  "Press “Edit” (the pencil) on Slipway's card. Set “Tool configuration usage” to “Show in activity chooser and as a preconfigured tool”, and “Default launch container” to “New window”. Press “Save changes”.";

export function nextSteps({ product, deploymentIds }: Lms, updated: boolean): string[] {
  // An update keeps the tool active, and resets these two settings.
  if (product === 'moodle')
    return updated ? [MOODLE_SETTINGS] : ["Press “Activate” on Slipway's card, under “Tools”.", MOODLE_SETTINGS];
  if (updated) return ['If the LMS asks you to confirm the changes, confirm them.'];
  if (product !== 'canvas') return ['Activate Slipway in the LMS, and make it available to courses.'];
  return [
    "Keep the permissions and placements that Canvas shows, and confirm them. Check that Slipway's key is on.",
    deploymentIds.length > 0
      ? 'Under “Apps”, make Slipway available to your account or its courses.'
      : "Under “Settings”, “Apps”, add an app “By Client ID”, with the number in the key's “Details” column.",
  ];
}

export const warningsFor = ({ scores, members, names }: Grant): string[] =>
  [
    !scores && 'The LMS did not allow Assignment and Grade Services, so it will get no grades.',
    !members && 'The LMS did not allow Names and Roles, so learners are listed only after their first launch.',
    !names && "The LMS will not send names, so Slipway's gradebook will show user ids.",
  ].filter((warning) => warning !== false);
