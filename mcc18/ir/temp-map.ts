// A map from the numbers of temporaries or blocks, which are dense. An array is several times faster than a Map for that.

export interface ReadonlyTempMap<Value> {
  readonly size: number;
  get(id: number): Value | undefined;
  has(id: number): boolean;
}

const FIRST_CAPACITY = 256;

export class TempMap<Value> implements ReadonlyTempMap<Value> {
  size = 0;
  private entries = new Array<Value | undefined>(FIRST_CAPACITY);

  get(id: number): Value | undefined {
    return id >= 0 && id < this.entries.length ? this.entries[id] : undefined;
  }

  has(id: number): boolean {
    return this.get(id) !== undefined;
  }

  set(id: number, value: Value): void {
    // Writing far beyond its end would turn the array into a dictionary.
    if (id >= this.entries.length) this.entries = this.entries.concat(new Array(id + FIRST_CAPACITY));
    const { entries } = this;
    if (entries[id] === undefined) this.size++;
    entries[id] = value;
  }

  delete(id: number): void {
    if (!this.has(id)) return;
    this.entries[id] = undefined;
    this.size--;
  }
}
