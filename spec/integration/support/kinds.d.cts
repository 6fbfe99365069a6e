type Pairs = [string, { id: number; tags: string[] }][];

export function kindsOf(perdure: object): Record<string, (pairs: Pairs) => object>;
export function pairs(size: number): Pairs;
