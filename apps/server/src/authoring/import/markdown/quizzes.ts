/** A question as questions.yaml has it. Its texts are still in the source's Markdown. */
export type Quiz = { prompt: string } & (
  | { kind: 'typed'; is?: string; contains?: string }
  | { kind: 'one' | 'several'; choices: { text: string; correct?: true }[] }
);

const CHOICE = /^\s*(?:[-*]\s+)?(?:\[([*xX ]?)\]|\(([*xX ]?)\))\s+(\S.*)$/;
const TYPED = /^\s*(===|=~=)\s*(\S.*)$/;
// The limit of questions.yaml.
const MAX_CHOICES = 20;

function nextFilled(lines: string[], from: number): number {
  let at = from;
  while (lines[at]?.trim() === '') at++;
  return at;
}

function readAnswers(prompt: string, lines: string[], start: number): { quiz: Quiz; end: number } | undefined {
  let end = nextFilled(lines, start);
  const [, how, answer = ''] = TYPED.exec(lines[end] ?? '') ?? [];
  if (how) return { quiz: { kind: 'typed', prompt, [how === '===' ? 'is' : 'contains']: answer.trim() }, end: end + 1 };

  const choices = [];
  let boxes = false;
  for (let match; (match = CHOICE.exec(lines[end] ?? '')); end++) {
    const [, box, circle, text = ''] = match;
    boxes ||= box !== undefined;
    choices.push((box ?? circle ?? '').trim() ? { text, correct: true as const } : { text });
  }
  const right = choices.filter((choice) => 'correct' in choice).length;
  if (choices.length < 2 || choices.length > MAX_CHOICES || right === 0) return undefined;
  return { quiz: { kind: boxes || right > 1 ? 'several' : 'one', prompt, choices }, end };
}

/**
 * The quiz that starts at a line: Katacoda's `>>Question<<`, or Play with Docker's `{:.quiz}` and then the question.
 * One whose answers cannot be read has only a prompt.
 */
export function readQuiz(lines: string[], start: number): { prompt: string; quiz?: Quiz; end: number } | undefined {
  const line = (lines[start] ?? '').trim();
  let prompt = /^>>(.+)<<$/.exec(line)?.[1]?.trim();
  let end = start + 1;
  if (/^\{:\s*\.quiz\s*\}$/.test(line)) {
    const first = (end = nextFilled(lines, end));
    while (lines[end]?.trim() && !CHOICE.test(lines[end] ?? '')) end++;
    prompt = lines.slice(first, end).join('\n').trim();
  }
  return prompt ? { prompt, end, ...readAnswers(prompt, lines, end) } : undefined;
}
