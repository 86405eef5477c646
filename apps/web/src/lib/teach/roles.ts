import type { StaffRole } from '#protocol/staff';

export const ROLE_NAMES: Record<StaffRole, string> = { owner: 'Owner', teacher: 'Co-teacher', assistant: 'Assistant' };

/** Each completes "A co-teacher can …" or "An assistant can …". */
export const ROLE_RIGHTS = {
  workshop: {
    teacher: 'present, set the lessons and the pace, remove learners and end the workshop, but cannot delete it',
    assistant: 'see the board, answer requests for help and watch learners, but cannot change or end the workshop',
  },
  class: {
    teacher: 'change the class list, the assignments and the scores, but cannot delete the class',
    assistant: "see and mark everyone's work, but cannot change rules or delete anything",
  },
};
