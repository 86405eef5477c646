/** The public image registries that tutorials use, beside Docker Hub. The gateway follows their redirects by itself. */
export const IMAGE_REGISTRIES: readonly string[] = [
  'cgr.dev',
  'docker.elastic.co',
  'gcr.io',
  '*.gcr.io',
  'ghcr.io',
  'lscr.io',
  'mcr.microsoft.com',
  'nvcr.io',
  '*.pkg.dev',
  'public.ecr.aws',
  'quay.io',
  'registry.access.redhat.com',
  'registry.fedoraproject.org',
  'registry.gitlab.com',
  'registry.k8s.io',
];
