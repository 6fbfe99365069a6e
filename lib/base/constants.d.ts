// The node width of both cores. build.mjs writes these into the code as literals: 32 wide, or 4 for the narrow tests.

declare const BITS: number;
/** 2 ** BITS */
declare const WIDTH: number;
/** WIDTH - 1 */
declare const MASK: number;
