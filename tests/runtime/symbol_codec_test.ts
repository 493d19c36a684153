import { assertEquals } from "@std/assert";
import type { ScopeRecord, SignalRecord } from "../../runtime/program.ts";
import { lazySymbols, SymbolWriter } from "../../runtime/symbol_codec.ts";

Deno.test("a symbol table comes back as it was written", () => {
  const constant = { type: 128, value: "", text: true } as const;
  const port = { name: "q", direction: "input", width: 1, signal: 127 } as const;
  const scope: ScopeRecord = {
    name: '\xff"top',
    file: 1,
    line: 2 ** 31 - 1,
    kind: "module",
    parent: -1,
    children: Array.from({ length: 20_000 }, (_, at) => at * 3),
    signals: [126, 127, 128],
    parameters: [{ name: "P", file: 3, line: 4, kind: "localparam", ...constant }],
    ports: [{ name: "p", direction: "inout", width: 1 << 24, signal: -1 }, port],
    unit: 2,
    precision: -15,
    automatic: true,
    definition: { name: "m", file: 5, line: 6, cell: false },
    attributes: [["keep", constant]],
  };
  const signal: SignalRecord = {
    scope: 0,
    name: "s",
    file: 7,
    line: 8,
    type: 9,
    net: undefined,
    storage: -1,
    attributes: undefined,
  };
  const writer = new SymbolWriter();
  writer.numbers([0]);
  writer.number(2);
  const ports = scope.ports.map((each) => ({ ...each, position: scope.signals.indexOf(each.signal) }));
  writer.copiedScope({ ...scope, name: "copy", signals: [1126, 7, 1128] }, writer.scope(scope, { ...scope, ports }));
  writer.number(3);
  writer.hiddenSignal();
  writer.likeSignal(1, 12, writer.signal(signal.scope, signal.storage, signal));
  const copy = {
    ...scope,
    name: "copy",
    signals: [1126, 7, 1128],
    ports: [scope.ports[0], { ...port, signal: 7 }],
  };
  assertEquals(lazySymbols(writer.finish())(), {
    roots: [0],
    scopes: [scope, copy],
    signals: [undefined, signal, { ...signal, scope: 1, storage: 12 }],
  });
});
