/** Who may join without an invite: nobody, whoever the leader approves, a friend of any member, or anyone. */
export type PartyAccess = "InviteOnly" | "Request" | "Friends" | "Open";

/** Whose invites a player takes. */
export type InvitePreference = "Everyone" | "Friends" | "Nobody";

/** One value of party or member data. */
export type PartyDataValue = string | number | boolean;

/** What the game has attached to a party or a member. */
export type PartyData = { readonly [key: string]: PartyDataValue | undefined };

/** A player, with the names to show for them even when they are not on this server. */
export interface PlayerIdentity {
	readonly userId: number;
	readonly name: string;
	readonly displayName: string;
}

/** One member of a party. */
export interface PartyMember extends PlayerIdentity {
	/** On this server, on another one, or disconnected with the seat kept. Always "Here" with `crossServer` off. */
	readonly presence: "Here" | "Elsewhere" | "Away";
	/** For a member who is elsewhere, the place they are in. */
	readonly placeId?: number;
	/** For a member who is away, when the seat is freed, in `Workspace:GetServerTimeNow()` time. */
	readonly awayUntil?: number;
	readonly data: PartyData;
}

/** A ready check. A member in neither list has not answered. Times are `Workspace:GetServerTimeNow()` times. */
export interface ReadyCheck {
	/** Tells one check from the next. */
	readonly id: number;
	readonly startedAt: number;
	/** The deadline or, once the check is over, when it ended. */
	readonly endsAt: number;
	readonly ready: ReadonlyArray<number>;
	readonly notReady: ReadonlyArray<number>;
}

/** All were ready; all answered and some were not; time ran out; or the party ended first. */
export type ReadyCheckOutcome = "Ready" | "NotReady" | "TimedOut" | "Cancelled";

/** A ready check that is over. */
export interface ReadyCheckResult extends ReadyCheck {
	readonly outcome: ReadyCheckOutcome;
}

/** A frozen snapshot of a party. */
export interface Party {
	/** Stays the same when the leader changes, and across teleports with `crossServer` on. */
	readonly id: string;
	readonly leader: number;
	/** UserIds in join order, the leader included. */
	readonly members: ReadonlyArray<number>;
	/** The same members in the same order, with names, presence and data. */
	readonly roster: ReadonlyArray<PartyMember>;
	readonly maxSize: number;
	readonly access: PartyAccess;
	readonly data: PartyData;
	/** The ready check that is running, if one is. */
	readonly readyCheck?: ReadyCheck;
	/** The latest ready check, from its end until the next one starts. */
	readonly lastReadyCheck?: ReadyCheckResult;
}

/** Why a member is no longer in a party. "Lost" means that a shared party's record is gone from the store. */
export type LeaveReason = "Left" | "Switched" | "Quit" | "Kicked" | "Disbanded" | "TimedOut" | "Lost";

/** How an invite or a join request ended. "Void" means that one side quit or changed party. */
export type OfferOutcome = "Accepted" | "Declined" | "Cancelled" | "Expired" | "Void";

/** Why a command was refused. docs/parties.md explains each. */
export type RefusalReason =
	| "Self"
	| "NotInServer"
	| "AlreadyMember"
	| "AlreadyInvited"
	| "AlreadyRequested"
	| "NoInvite"
	| "NoRequest"
	| "PartyFull"
	| "NotLeader"
	| "NotMember"
	| "Alone"
	| "NotAccepting"
	| "NotFriend"
	| "RecentlyKicked"
	| "TooManyPrompts"
	| "TooManyMutes"
	| "Cooldown"
	| "RateLimited"
	| "Vetoed"
	| "ReadyCheckRunning"
	| "NoReadyCheck"
	| "InvalidData"
	| "DataTooLarge"
	| "AmbiguousName"
	| "UnknownCommand"
	| "Busy"
	| "AlreadyHere"
	| "Unreachable"
	| "TeleportFailed"
	| "Unavailable";

/** A command that was refused. */
export interface Refusal {
	readonly ok: false;
	readonly reason: RefusalReason;
}

/** What every command returns. */
export type CommandResult = { readonly ok: true } | Refusal;

/** What `JoinParty` returns. With `isRequested`, the player has not joined yet: the leader has been asked. */
export type JoinResult = { readonly ok: true; readonly isRequested?: true } | Refusal;

/** What a player may do at the moment, so that a UI need not know the rules. */
export interface PartyPermissions {
	/** False when the party is full, or when only its leader may invite. */
	readonly invite: boolean;
	/** As `invite`, and parties span servers in this game. */
	readonly inviteElsewhere: boolean;
	readonly leave: boolean;
	readonly kick: boolean;
	readonly promote: boolean;
	readonly disband: boolean;
	readonly setAccess: boolean;
	readonly startReadyCheck: boolean;
	/** The leader is on another server that can be reached. */
	readonly followLeader: boolean;
}
