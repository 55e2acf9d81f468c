import type { Scheduler } from "../../scheduling/scheduler";
import { Signal } from "../../scheduling/signal";
import type { LeaveReason, OfferOutcome, Party, PlayerPreferences, ReadyCheckResult } from "../rules/types";

/** An invite, or a request to join, which is addressed to the party's leader. */
export interface PartyOffer {
	readonly from: number;
	readonly to: number;
	readonly partyId: string;
	/** In `Workspace:GetServerTimeNow()` time. */
	readonly expiresAt: number;
}

/** Why a client's message was dropped unread. */
export type RejectionReason = "Malformed" | "RateLimited";

/** Why a player is still here after Muster's last try to teleport them. */
export interface TeleportFailure {
	readonly placeId: number;
	/** What Roblox's `TeleportInitFailed` gave. Nil if the call threw, or nothing ever came of it. */
	readonly result?: Enum.TeleportResult;
	/** Roblox's message, or the error that the call threw. */
	readonly message: string;
}

/**
 * The firing ends of the signals that `PartyManager` shows.
 * @internal
 */
export interface Events {
	readonly memberJoined: Signal<[party: Party, userId: number]>;
	readonly memberArrived: Signal<[party: Party, userId: number]>;
	readonly memberLeft: Signal<[party: Party, userId: number, reason: LeaveReason]>;
	readonly leaderChanged: Signal<[party: Party, previousLeader: number]>;
	readonly partyChanged: Signal<[party: Party]>;
	readonly inviteSent: Signal<[invite: PartyOffer]>;
	readonly inviteEnded: Signal<[invite: PartyOffer, outcome: OfferOutcome]>;
	readonly joinRequested: Signal<[request: PartyOffer]>;
	readonly joinRequestEnded: Signal<[request: PartyOffer, outcome: OfferOutcome]>;
	readonly readyCheckEnded: Signal<[party: Party, result: ReadyCheckResult]>;
	readonly preferencesChanged: Signal<[player: Player, preferences: PlayerPreferences]>;
	readonly teleportFailed: Signal<[player: Player, failure: TeleportFailure]>;
	readonly requestRejected: Signal<[player: Player, reason: RejectionReason]>;
}

/**
 * Signals that nobody listens to yet.
 * @internal
 */
export function createEvents(scheduler: Scheduler): Events {
	return {
		memberJoined: new Signal(scheduler),
		memberArrived: new Signal(scheduler),
		memberLeft: new Signal(scheduler),
		leaderChanged: new Signal(scheduler),
		partyChanged: new Signal(scheduler),
		inviteSent: new Signal(scheduler),
		inviteEnded: new Signal(scheduler),
		joinRequested: new Signal(scheduler),
		joinRequestEnded: new Signal(scheduler),
		readyCheckEnded: new Signal(scheduler),
		preferencesChanged: new Signal(scheduler),
		teleportFailed: new Signal(scheduler),
		requestRejected: new Signal(scheduler),
	};
}
