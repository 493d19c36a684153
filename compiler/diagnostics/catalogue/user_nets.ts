/** User-defined net types. */
import { error } from "../entry.ts";

/** `nettype real n with f;` where `f` takes or gives something else. */
export const badResolutionFunction = error(
  "bad-resolution-function",
  (name: string) => `'${name}' cannot resolve this net type`,
  "a resolution function takes one dynamic array of the net's data type, and returns that type",
);

/** A port between nets of two user-defined types. */
export const differentNetTypes = error(
  "different-net-types",
  () => "the two sides of this port have different net types",
);

/** `assign net.member = 1;`. */
export const partlyDriven = error(
  "partly-driven",
  (name: string) => `'${name}' has a user-defined net type, so it can be driven only as a whole`,
);

/** `current #(1, 2) node;`. */
export const badUserNetDelay = error(
  "bad-user-net-delay",
  () => "a net of a user-defined type can have only a single delay",
);
