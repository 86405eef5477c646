// A launch and the list of a course's members describe a person in nearly the same words.

export type CourseRole = 'instructor' | 'assistant' | 'learner';

export interface LmsUser {
  id: string;
  name: string;
  /** Empty if the LMS gives none. */
  email: string;
  login: string | undefined;
  studentNumber: string | undefined;
  /** Undefined for an observer or a designer, for example. */
  role: CourseRole | undefined;
  isTestUser: boolean;
}

type Words = string | null | undefined;

interface Description {
  id: string;
  roles: string[];
  name?: Words;
  given_name?: Words;
  family_name?: Words;
  email?: Words;
  login?: Words;
  studentNumber?: Words;
}

// Only a role in this course counts. Someone who teaches elsewhere in the school may be a student here.
const MEMBERSHIP = String.raw`^(http://purl\.imsglobal\.org/vocab/lis/v2/membership[#/]|urn:lti:role:ims/lis/)?`;
const TEACHES = new RegExp(`${MEMBERSHIP}(Instructor|Administrator)([#/]|$)`);
const LEADS = new RegExp(`${MEMBERSHIP}(Instructor[#/]PrimaryInstructor$|Administrator([#/]|$))`);
const ASSISTS = new RegExp(`${MEMBERSHIP}([Ii]nstructor[#/])?TeachingAssistant`);
const LEARNS = new RegExp(`${MEMBERSHIP}Learner([#/]|$)`);
// The made-up learner of Canvas's student view, and of Blackboard's.
const TEST_USER = 'http://purl.imsglobal.org/vocab/lti/system/person#TestUser';

/** A teaching assistant has the role Instructor too, as the parent of their sub-role. */
export function courseRoleIn(roles: string[]): CourseRole | undefined {
  const has = (pattern: RegExp): boolean => roles.some((role) => pattern.test(role));
  if (has(ASSISTS) && !has(LEADS)) return 'assistant';
  if (has(TEACHES)) return 'instructor';
  return has(LEARNS) ? 'learner' : undefined;
}

export const line = (text: Words, most = 120): string =>
  (text ?? '')
    .replace(/[\p{Cc}\p{Bidi_Control}\s]+/gu, ' ')
    .trim()
    .slice(0, most)
    // Half of a character, which the cut may leave, cannot be stored in PostgreSQL.
    .replace(/\p{Cs}/gu, '');

/** What someone is called if the LMS's privacy settings hide both their name and their email address. */
export const placeholderName = (userId: string): string => line(`LMS user ${userId}`);

/** Canvas sends the name of a variable that has no value. */
const identifier = (text: Words): string | undefined => (/^(\$|$)/.test(line(text)) ? undefined : line(text));

export function lmsUserFrom(given: Description): LmsUser {
  const email = line(given.email, 254);
  const name = line(given.name) || line(`${given.given_name ?? ''} ${given.family_name ?? ''}`) || line(email);
  return {
    id: given.id,
    name: name || placeholderName(given.id),
    email,
    login: identifier(given.login),
    studentNumber: identifier(given.studentNumber),
    role: courseRoleIn(given.roles),
    isTestUser: given.roles.includes(TEST_USER),
  };
}
