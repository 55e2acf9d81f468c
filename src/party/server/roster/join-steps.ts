import type { RefusalReason } from "../../rules/types";

/** What a particular way of joining adds to the common steps. */
export interface JoinSteps {
	/** A further condition. It is asked again after every yield. */
	readonly check?: () => RefusalReason | undefined;
	/** Runs before the store is asked for the seat, and may yield. */
	readonly prepare?: (deadline: number) => RefusalReason | undefined;
	/** While the store decides the seat, `check` is not asked again, so what it found must be kept true. */
	readonly setLocked?: (isLocked: boolean) => void;
	/** Runs in the same step as the move, just before it. */
	readonly onJoining?: () => void;
}
