// Early C18 releases stored floats in Microchip's own format, under the same helper names. Their objects do not say so.

import { isReference } from "../../shared-coff/model.js";
import type { Diagnostic } from "../../shared-host/diagnostics.js";
import type { Resolution } from "../resolve/resolve-symbols.js";

const FLOAT_HELPER = /^(FP[ASMD]32|TA[A-Z]{2}B32|FLO\d\d32[US]?|INT32\d\d)$/;

/** Only an object in the COFF version of C18 2.x can be that old. */
export function oldFloatWarnings({ modules, definitions }: Resolution): Diagnostic[] {
  return modules.flatMap(({ name, object }): Diagnostic[] => {
    const helper =
      object.version === 1 &&
      object.symbols.find(
        (symbol) =>
          isReference(symbol) &&
          FLOAT_HELPER.test(symbol.name) &&
          definitions.get(symbol.name)?.module.origin === "runtime",
      );
    if (!helper) return [];
    return [
      {
        severity: "warning",
        message: `'${name}' is from C18 2.x and calls '${helper.name}', so its floats may be in a format that the helper gets wrong.`,
        notes: [
          "the helpers take IEEE 754; releases before about 2.40 used Microchip's format",
          "to fix it, compile the file again, or link the clib.lib that it was built for",
        ],
      },
    ];
  });
}
