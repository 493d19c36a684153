/** Mistakes in covergroups. */
import { error } from "../entry.ts";

/** `option.at_most = 1;`, or `option.per_instance` in a coverpoint. */
export const noSuchCoverageOption = error(
  "no-such-coverage-option",
  (structure: string, name: string, owner: string) => `a ${owner} has no ${structure}.${name}`,
);

/** `covergroup g(output int a);`. */
export const covergroupOutput = error(
  "covergroup-output",
  (name: string, direction: string) => `the argument '${name}' of a covergroup cannot be an ${direction}`,
);

/** `covergroup extends g;` in a class whose bases have no `g`. */
export const noBaseCovergroup = error(
  "no-base-covergroup",
  (name: string) => `no base class has a covergroup '${name}' to extend`,
);

/** `binsof(other)` in a cross of `a` and `b`. */
export const notInCross = error(
  "not-in-cross",
  (name: string, cross: string) => `'${name}' is not one of the coverpoints of the cross '${cross}'`,
);

/** `cross a, b; cross a_b, c;` where `a_b` is the first cross, and does more than list coverpoints. */
export const crossOfCross = error(
  "cross-of-cross",
  (name: string) => `the cross '${name}' has bins or a guard, or comes later, so it cannot be crossed again`,
  "name its coverpoints instead",
);

/** `binsof(a.missing)`. */
export const noSuchBin = error(
  "no-such-bin",
  (name: string, coverpoint: string) => `the coverpoint '${coverpoint}' has no bin '${name}'`,
);

/** `a: coverpoint x { bins even = b with (item % 2 == 0); }`. */
export const otherCoverpoint = error(
  "other-coverpoint",
  (name: string, own: string) => `the bins of '${own}' cannot be chosen among the values of '${name}'`,
  (_, own) => `write '${own} with (…)'`,
);

/** `bins b = 5;`. */
export const binsNeedSet = error(
  "bins-need-set",
  (type: string) => `bins need values in braces, a transition in parentheses, or an array of integers, not ${type}`,
);

/** `g = new;` in a method other than the constructor. */
export const embeddedCovergroupElsewhere = error(
  "embedded-covergroup-elsewhere",
  (name: string) => `the covergroup '${name}' is part of a class, and can be made only in its constructor`,
);

/** `g.sampel()`. */
export const noSuchCoverageMember = error(
  "no-such-coverage-member",
  (name: string, owner: string, ownerName: string) => `the ${owner} '${ownerName}' has no member '${name}'`,
);

/** `@@(begin counter)`, where that is a variable. */
export const notABlock = error(
  "block-event-needs-block",
  (name: string) => `'${name}' is not a task, a function or a named block`,
);

/** `real r; … coverpoint r;`. */
export const realBins = error(
  "real-bins",
  () => "a coverpoint of a real value needs bins, and they can only list values and ranges",
  "write them as in 'bins low[] = {[0.0:1.5]};'",
);
