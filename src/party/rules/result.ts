import type { Refusal, RefusalReason } from "./types";

/** The result of a command that took effect. */
export const OK: { readonly ok: true } = table.freeze({ ok: true });

/** The result of a command that changed nothing. */
export function refuse(reason: RefusalReason): Refusal {
	return { ok: false, reason };
}
