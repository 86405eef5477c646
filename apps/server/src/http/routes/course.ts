import { z } from 'zod';
import { renderMarkdown } from '../../lessons/markdown/render.ts';
import type { Lesson } from '../../lessons/schema.ts';
import { courseSchema, lessonPageSchema, type CoursePage } from '../../wire/course.ts';
import type { App, Services } from '../services.ts';

export function courseRoutes(app: App, { course }: Services): void {
  const rendered = new WeakMap<Lesson, Promise<string>>();

  app.get('/api/course', { config: { public: true }, schema: { response: { 200: courseSchema } } }, () => {
    const units = new Map<string, CoursePage['units'][number]>();
    for (const lesson of course.lessons) {
      const unit = units.get(lesson.unit.id) ?? { ...lesson.unit, lessons: [] };
      unit.lessons.push(lesson);
      units.set(unit.id, unit);
    }
    return { units: [...units.values()], broken: course.broken };
  });

  app.get(
    '/api/lessons/:id',
    { config: { public: true }, schema: { params: z.object({ id: z.string() }), response: { 200: lessonPageSchema } } },
    async (request) => {
      const lesson = course.get(request.params.id);
      const html = rendered.get(lesson) ?? renderMarkdown(lesson.markdown);
      rendered.set(lesson, html);
      const index = course.lessons.indexOf(lesson);
      return {
        ...lesson,
        unitTitle: lesson.unit.title,
        html: await html,
        checks: lesson.checks.map(({ id, title, probedImage }) => ({
          id,
          title,
          onRequest: probedImage !== undefined,
        })),
        previous: course.lessons[index - 1] ?? null,
        next: course.lessons[index + 1] ?? null,
      };
    },
  );
}
