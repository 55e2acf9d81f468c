import type { LeaveReason, OfferOutcome, Party, ReadyCheckResult } from "../rules/types";
import { Signal } from "../../scheduling/signal";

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

/**
 * The firing ends of the signals that `PartyManager` shows.
 * @internal
 */
export class Events {
	public readonly memberJoined = new Signal<[party: Party, userId: number]>();
	public readonly memberLeft = new Signal<[party: Party, userId: number, reason: LeaveReason]>();
	public readonly leaderChanged = new Signal<[party: Party, previousLeader: number]>();
	public readonly partyChanged = new Signal<[party: Party]>();
	public readonly inviteSent = new Signal<[invite: PartyOffer]>();
	public readonly inviteEnded = new Signal<[invite: PartyOffer, outcome: OfferOutcome]>();
	public readonly joinRequested = new Signal<[request: PartyOffer]>();
	public readonly joinRequestEnded = new Signal<[request: PartyOffer, outcome: OfferOutcome]>();
	public readonly readyCheckEnded = new Signal<[party: Party, result: ReadyCheckResult]>();
	public readonly requestRejected = new Signal<[player: Player, reason: RejectionReason]>();

	public disconnectAll(): void {
		for (const [, signal] of this as unknown as Map<string, Signal<[]>>) signal.disconnectAll();
	}
}
