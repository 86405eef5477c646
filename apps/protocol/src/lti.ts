/** The frame of the LMS's that keeps a value for us, where cookies cannot. */
export interface LmsStorage {
  /** `_parent`, or the name of a frame in the parent. */
  target: string;
  origin: string;
  key: string;
}

type Fields = Record<string, string>;

/** The form in which an instructor picks what a link leads to. The rest counts only for a lesson. */
export interface LinkChoice {
  /** `assignment:ID` or `lesson:ID`. */
  choice: string;
  points: number;
  /** Empty for none. */
  opensAt: string;
  dueAt: string;
}

/** One page of an LTI launch. These alone may be shown inside another site. */
export type LtiStep =
  /** Keep `proof`, and go on to the LMS. If there is no way to keep it, offer `login` in a window of its own. */
  | { step: 'keep'; next: string; proof: string; storage: LmsStorage | null; login: Fields }
  /** Post the launch again from our own origin, with the proof if the LMS has it. */
  | { step: 'prove'; launch: Fields; storage: LmsStorage | null }
  | { step: 'blocked'; login: Fields }
  | { step: 'open'; ticket: string; title: string }
  | {
      step: 'pick';
      ticket: string;
      assignments: { id: string; title: string }[];
      lessons: { id: string; title: string }[];
      given: LinkChoice;
      /** Why `given` was refused. */
      problem: string | null;
    }
  | { step: 'return'; url: string; jwt: string }
  /** Dynamic registration. `warnings` say what will not work yet, and `steps` what the LMS's admin does next. */
  | { step: 'registered'; name: string; updated: boolean; warnings: string[]; steps: string[] }
  | { step: 'not-registered'; message: string; remedy: string }
  | { step: 'refused'; message: string };
