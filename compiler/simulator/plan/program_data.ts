/** What a compiled program holds besides its code. */
import type { OverridePiece } from "../../../runtime/executable.ts";
import { scopeRecord } from "../../../runtime/scheduling/records.ts";
import type { ServiceName } from "../../../runtime/support/services.ts";
import type { Type, Value } from "../../../runtime/values/mod.ts";
import type { Scope, Subroutine } from "../../ir/design.ts";
import type { Sources } from "../../source/sources.ts";
import { Events } from "./event_order.ts";
import { FanoutRecords } from "./fanout_records.ts";
import { Image } from "./image.ts";
import { Pool, Pools } from "./pools.ts";
import { TruthTables } from "./truth_tables.ts";

/** Planning begins it, and lowering and linking add to it. What has been added keeps its address or number. */
export class ProgramData {
  readonly image: Image = new Image();
  readonly pools: Pools;
  readonly events: Events = new Events(this.image);
  readonly fanoutRecords: FanoutRecords = new FanoutRecords(this.image);
  readonly truthTables: TruthTables = new TruthTables(this.image);
  /** The target of each `force`, `release`, `assign` and `deassign`. */
  readonly overrides: OverridePiece[][] = [];
  /** The services that generated code calls. */
  readonly services: Set<ServiceName> = new Set();
  /** Numbers the functions that JavaScript calls directly. */
  readonly directFunctions: Pool<Subroutine> = new Pool();
  private readonly tableAddresses = new Map<number, number>();
  private readonly scopeRecords = new Map<Scope, number>();

  constructor(sources: Sources) {
    this.pools = new Pools(sources);
  }

  /** The address of a constant in the layout of a type. */
  addressOf(value: Value, type: Type): number {
    const { image, pools } = this, table = pools.table(value, type);
    return this.tableAddresses.getOrInsertComputed(table, () => image.add(pools.tables.all[table]));
  }

  /** The address of the record of a scope that another thread may disable. */
  scopeRecordOf(scope: Scope): number {
    return this.scopeRecords.getOrInsertComputed(scope, () => {
      const { end } = this.image, visitors = end + scopeRecord.visitors, branches = end + scopeRecord.branches;
      // An empty list is linked to itself.
      return this.image.add([visitors, visitors, branches, branches]);
    });
  }
}
