import type { Lms } from '#protocol/admin';
import type { Class } from '../../data/records/classes.ts';
import type { Site } from '../../data/records/site.ts';
import type { Failure } from './failures.ts';

/** The LMS that a class comes from, unless the admin has removed it. */
export const lmsOf = ({ platforms }: Site, { lms }: Class): Lms | undefined =>
  platforms.find(({ issuer, clientId }) => issuer === lms?.issuer && clientId === lms.clientId);

/** Says where a failure was, for the admin's list. */
export const failureIn = (site: Site, klass: Class): Pick<Failure, 'lms' | 'course'> => ({
  lms: lmsOf(site, klass) ?? klass.lms?.issuer ?? '',
  course: klass.title,
});
