import type { DraftName } from '$lib/drafts/storage';

export const draftNameOf = (assignmentId: string, lessonId: string, studentId: string): DraftName => ({
  form: 'Feedback',
  id: `${assignmentId} ${studentId} ${lessonId}`,
});
