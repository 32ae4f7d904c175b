/** How to read delimited text where the file alone does not say. Each is found out by default. */
export interface TextOptions {
  /** The decimal mark. With "comma", a comma never separates cells. */
  decimal?: 'point' | 'comma';
  /** The decimal mark of a related file: evidence on whether lines such as "1,5" hold one number. */
  likelyDecimal?: 'point' | 'comma';
  /** Whether the first row names the columns, even if it consists of numbers. */
  header?: boolean;
  /** Whether the first column names the rows, even if it consists of numbers. */
  index?: boolean;
  /** The number of rows that the caller needs: evidence on whether a first row 0, 1, … is a header. */
  expectedRows?: number;
}

export interface ReadOptions extends TextOptions {
  /** The file's name, for messages. */
  name?: string;
  /** The variable to take from a MAT or npz file. */
  variable?: string;
  /** Told of whatever was skipped or assumed, such as a header row. */
  onNote?: (note: string) => void;
}

/** Reports something skipped or assumed. */
export type Notify = (note: string) => void;
