import type { PartyRecord } from "../../rules/record";
import type { ServerContext } from "../context";
import { Jobs } from "../../../scheduling/jobs";
import { decodeParty, decodePlayer, type PlayerRecord } from "./format";
import { Hints } from "./hints";
import { Store } from "./store";

/** The context, and the means to reach beyond this server. */
export interface StoreContext extends ServerContext {
	readonly jobs: Jobs;
	readonly partyStore: Store<PartyRecord>;
	readonly playerStore: Store<PlayerRecord>;
	readonly hints: Hints;
}

/** It starts nothing. */
export function createStoreContext(context: ServerContext): StoreContext {
	const jobs = new Jobs();
	return {
		...context,
		jobs,
		partyStore: new Store("p:", decodeParty),
		playerStore: new Store("u:", decodePlayer),
		hints: new Hints(jobs, context.roster.server),
	};
}
