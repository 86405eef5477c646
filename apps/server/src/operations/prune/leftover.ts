/** One thing that can be removed. */
export interface Leftover {
  kind: 'image' | 'layers' | 'installation' | 'own-image' | 'exports' | 'material' | 'downloads';
  name: string;
  bytes: number;
  /** False if it has come into use meanwhile, and stays. */
  remove(): Promise<boolean>;
}
