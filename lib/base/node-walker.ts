/** Goes through the nodes of one of the three trees. */
export interface NodeWalker {
  /** Gets each node from the root down. If it answers false, all that is in and below that node is skipped. */
  enter(node: object): boolean;
  /** Gets each key and value of the nodes that were entered, and those that the collection keeps outside its nodes. */
  visit?: ((item: unknown) => void) | undefined;
  /** While it has this, no node is entered. Each that is due adds a function that goes on from there. */
  postponed?: (() => void)[] | undefined;
}
