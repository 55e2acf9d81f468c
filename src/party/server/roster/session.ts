import type { PartyExit } from "../../protocol/messages";
import type { Change } from "../../rules/changes";
import type { RateLimit } from "../../rules/rate-limit";
import type { PartyRecord, Visit } from "../../rules/record";
import type { CommandResult, InvitePreference, Party, PlayerIdentity } from "../../rules/types";

/** One player's stay on this server. Whatever concerns only them hangs here, and so goes when they do. */
export interface Session extends PlayerIdentity {
	readonly player: Player;
	readonly visit: Visit;
	/** False once the player has gone. Look again after every yield. */
	isHere: boolean;
	party: LiveParty;
	/** The ticket of their seat in `party`. */
	ticket: number;
	lastExit?: PartyExit;

	invitePreference: InvitePreference;
	/** How many invites and join requests wait for their answer. */
	promptCount: number;
	muted?: Map<number, PlayerIdentity>;
	offerRate?: RateLimit;

	/** True once their client has asked for snapshots. */
	isListening?: boolean;
	requestRate?: RateLimit;
	floodReportRate?: RateLimit;
	sharedRate?: RateLimit;
	sharedDataRate?: RateLimit;
}

/** A party as this server knows it. */
export interface LiveParty {
	readonly id: string;
	record: PartyRecord;
	snapshot: Party;
	/** The members who are on this server. */
	readonly present: Array<Session>;
	/** The id of the last ready check whose end has been announced. */
	announcedCheck?: number;
	/** Set while the party is shared. Its record is then only a copy of the one in the store. */
	link?: StoreLink;
	/** While the party's first write to the store is under way, the changes that the write does not include. */
	journal?: Array<Change>;
}

/** How a shared party is changed. */
export interface StoreLink {
	/** Writes a player's command, and yields for the verdict. */
	submit(session: Session, change: Change): CommandResult;
	/**
	 * Queues a change that takes effect at once and is written when the store allows. Gives the record as it now is.
	 * The change may be written late or twice, and must do no harm then.
	 */
	enqueue(change: Change): PartyRecord;
	/** Brings the record up to date soon. */
	refresh(): void;
}
