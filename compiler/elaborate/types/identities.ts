/** Numbers the enumerations and structures of one compilation. */
export class TypeIdentities {
  static readonly isLocal = true;
  #count = 0;

  /** A number that no type has yet. */
  next(): number {
    return this.#count++;
  }
}
