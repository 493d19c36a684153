/** Tasks and functions: their bodies, their calls, and calls of system tasks and functions. */
export { afterBodies, elaborateSubroutine, subroutineOf, withOwnCallees } from "./bodies.ts";
export { analyzeCall, bindCall, type CallSite, type CallUse } from "./calls.ts";
export { evaluationHooks, findObstacle, noteHierarchicalName } from "./constant_functions.ts";
export { expandLet } from "./lets.ts";
export { analyzeSystemCall } from "./system_calls.ts";
