export interface Remark {
  path: string;
  text: string;
  /** Whether the file was left out. */
  skipped: boolean;
}

export interface ImportReport {
  notes: number;
  attachments: number;
  /** Already there, with the same bytes. */
  unchanged: number;
  skipped: number;
  /** The first thousand. */
  remarks: Remark[];
}
