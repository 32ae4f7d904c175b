/** Hands out consecutive addresses in a part of a workspace, each on a cache line. */
export class Region {
  /** `end` is the first address that is still free. */
  constructor(public end: number) {}

  take(bytes: number): number {
    const address = this.end;
    this.end += Math.ceil(bytes / 64) * 64;
    return address;
  }
}
