import type { PartyRecord } from "../../rules/record";
import type { Core } from "../core";
import { Chores } from "./chores";
import { decodeParty, decodePlayer, type PlayerRecord } from "./format";
import { Hints } from "./hints";
import { Store } from "./store";

/** The core, and the means to reach beyond this server. */
export interface Backend extends Core {
	readonly chores: Chores;
	readonly partyStore: Store<PartyRecord>;
	readonly playerStore: Store<PlayerRecord>;
	readonly hints: Hints;
}

/** It starts nothing. */
export function createBackend(core: Core): Backend {
	const chores = new Chores();
	return {
		...core,
		chores,
		partyStore: new Store("p:", decodeParty),
		playerStore: new Store("u:", decodePlayer),
		hints: new Hints(chores, core.roster.server),
	};
}
