/** Spares a search for something rare the code that is a copy of other code. */
import type { Span } from "../../source/span.ts";
import type { Scope } from "../design.ts";

/**
 * Calls `search` on processes, subroutines or drivers, which says whether it found anything. One in a copy is passed
 * over unless something was found at its place in the text, as would be so in its original, which comes before it.
 */
export function searchCode<Item extends { scope: Scope; span: Span }>(
  items: Item[],
  search: (item: Item) => boolean,
): void {
  const fruitful = new Set<Span>();
  items.forEach((item) => {
    if ((!item.scope.original || fruitful.has(item.span)) && search(item)) fruitful.add(item.span);
  });
}
