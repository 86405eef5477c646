import type Docker from 'dockerode';

/** What the course has on the host engine, for the gateway to hand out. */
export interface CourseAssets {
  docker: Docker;
  /** The tags under which a course image, such as `nginx`, is known; none if the course has no such image. */
  tagsOf(name: string): string[];
  /** The host engine's tag for a course image. One that is not built yet is built first. */
  image(name: string): Promise<string>;
  /** The same for the image whose /packages folder holds the course's apt, pip and npm packages. */
  packages(): Promise<string>;
  /** Whether that image is built already. */
  hasPackages(): Promise<boolean>;
}
