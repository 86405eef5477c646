import { expect, test } from 'vitest';
import { nextLinkIn } from './link-header.ts';
import { courseRoleIn } from './lms-user.ts';

const LIS = 'http://purl.imsglobal.org/vocab/lis/v2';

test.each([
  [['Learner'], 'learner'],
  [[`${LIS}/membership/Learner#NonCreditLearner`], 'learner'],
  [[`${LIS}/institution/person#Instructor`, `${LIS}/membership#Learner`], 'learner'],
  [['Instructor', `${LIS}/person#Administrator`], 'instructor'],
  [['urn:lti:role:ims/lis/Instructor'], 'instructor'],
  [[`${LIS}/membership#Instructor`, `${LIS}/membership/Instructor#TeachingAssistant`], 'assistant'],
  [[`${LIS}/membership/Instructor#TeachingAssistantSection`, 'Learner'], 'assistant'],
  [['TeachingAssistant'], 'assistant'],
  [['TeachingAssistant', `${LIS}/membership/Instructor#PrimaryInstructor`], 'instructor'],
  [[`${LIS}/membership#Mentor`, `${LIS}/institution/person#Student`], undefined],
  [[], undefined],
])('the roles %j make someone a %s', (roles, expected) => {
  expect(courseRoleIn(roles)).toBe(expected);
});

test.each([
  ['<a>; rel="current",<b?x=1,2;3>; rel="next",<c>; rel="last"', 'b?x=1,2;3'],
  ['<a>; rel=differences, <b>; REL=Next', 'b'],
  ['<a>; title="x; rel=next, <c>"; rel="prev", <b>; rel="last next"', 'b'],
  ['<a>; rel="next-archive"', undefined],
  [null, undefined],
])('the next page in %j is %j', (header, expected) => {
  expect(nextLinkIn(header)).toBe(expected);
});
