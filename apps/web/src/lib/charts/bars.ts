/** Neighbours differ in their pattern too, so that nobody has to tell them apart by colour. */
export type Fill = 'solid' | 'striped' | 'plain' | 'warning';

export interface Series {
  name: string;
  fill: Fill;
}

export interface Bar {
  /** Backticks mark code. */
  label: string;
  detail?: string;
  /** One for each series. */
  values: number[];
  /** What stands at the bar's end. */
  summary: string;
  /** Makes the label a button. */
  onselect?: () => void;
}
