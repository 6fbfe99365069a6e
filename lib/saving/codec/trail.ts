/** What a Writer has done, for a log that has other writers too. Its owner empties the lists. */
export class Trail {
  /** The values of the latest records, in order. */
  written: unknown[] = [];
  /** The collections and nodes that the lineages have come to know. */
  claimed: unknown[] = [];
  /** The records that it will never refer to again. */
  forgotten: number[] = [];
}
