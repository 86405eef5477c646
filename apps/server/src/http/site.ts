import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import helmet from '@fastify/helmet';
import staticFiles from '@fastify/static';
import type { FastifyReply } from 'fastify';
import type { LtiStep } from '#protocol/lti';
import { isSitePage } from '#protocol/pages';
import { installation } from '../common/installation.ts';
import { hasOwnLessons } from '../common/settings/schema.ts';
import type { Settings } from '../common/settings/schema.ts';
import type { Course } from '../course/lessons/course.ts';
import type { Previews } from '../learner/preview/previews.ts';
import { inlineScriptHashes } from './inline-scripts.ts';
import { playerFrameSource, servePlayerFrame } from './player-frame.ts';
import type { App } from './route-types.ts';

interface Dependencies {
  course: Course;
  previews: Previews;
  settings: Settings;
}

const readPage = (): Promise<string> => readFile(join(installation.site, 'index.html'), 'utf8');

/** Gives a way to answer with a step of an LTI launch: the site's page with the step in it, which may be framed. */
export async function ltiPages(): Promise<(reply: FastifyReply, step: LtiStep) => FastifyReply> {
  const page = await readPage();
  return (reply, step) => {
    const data = `<script type="application/json" id="lti-step">${JSON.stringify(step).replaceAll('<', '\\u003c')}</script>`;
    // An LMS's pages are on hosts that its registration does not name, and its addresses redirect among them.
    const policy = String(reply.getHeader('content-security-policy')).replace(
      /(frame-ancestors|form-action)[^;]*;?/g,
      '',
    );
    reply.raw.removeHeader('x-frame-options');
    return reply
      .headers({ 'content-security-policy': policy, 'cache-control': 'no-store' })
      .type('text/html')
      .send(page.replace('</head>', () => `${data}</head>`));
  };
}

/** Serves the SvelteKit site, which is one page that routes in the browser, under a strict content policy. */
export async function serveSite(app: App, { course, previews, settings }: Dependencies): Promise<void> {
  const marks = hasOwnLessons(settings) ? '<meta name="slipway-course" content="live">' : '';
  const page = (await readPage()).replace('</head>', `${marks}</head>`);

  await app.register(helmet, {
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'self'"],
        scriptSrc: ["'self'", ...inlineScriptHashes(page)],
        // xterm and the highlighter both set styles inline.
        styleSrc: ["'self'", "'unsafe-inline'"],
        imgSrc: ["'self'", 'data:'],
        frameSrc: [
          (request): string => previews.frameSource(request.headers.host),
          (request): string => playerFrameSource(request.headers.host),
        ],
        objectSrc: ["'none'"],
        baseUri: ["'none'"],
        formAction: ["'self'"],
        frameAncestors: ["'none'"],
      },
    },
    // TLS is a proxy's job, and so is insisting on it.
    strictTransportSecurity: false,
    // With no referrer at all, browsers send `Origin: null` even to the page's own origin.
    referrerPolicy: { policy: 'same-origin' },
  });

  await app.register(async (scope) => {
    scope.addHook('onRoute', (route) => {
      route.config = { ...route.config, public: true };
    });
    // The names of these files hold a hash of their content.
    await scope.register(staticFiles, {
      root: join(installation.site, '_app/immutable'),
      prefix: '/_app/immutable/',
      immutable: true,
      maxAge: '1y',
    });
  });

  await servePlayerFrame(app);

  app.setNotFoundHandler((request, reply) => {
    const [path = ''] = request.url.split('?');
    if (!['GET', 'HEAD'].includes(request.method) || /^\/(api|_app)\//.test(path)) {
      return reply.code(404).send({ error: 'There is no such route. /api/openapi.json lists them.' });
    }
    // A certificate has a person's name, and is for those who were given its address.
    if (path.startsWith('/certificates/')) reply.header('x-robots-tag', 'noindex');
    const known = isSitePage(path) || course.lessons.some(({ id }) => path === `/learn/${encodeURIComponent(id)}`);
    return reply
      .code(known ? 200 : 404)
      .type('text/html')
      .header('cache-control', 'no-cache')
      .send(page);
  });
}
