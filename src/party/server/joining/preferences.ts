import { OK, refuse } from "../../rules/result";
import type { CommandResult, InvitePreference, PlayerIdentity } from "../../rules/types";
import type { ServerContext } from "../context";
import type { OfferBook } from "./offer-book";
import type { Session } from "../roster/session";

/** A player's own say in who may prompt them. It lasts for their stay on this server. */
export class Preferences {
	public constructor(
		private readonly context: ServerContext,
		private readonly invites: OfferBook,
		private readonly requests: OfferBook,
	) {}

	public setInvitePreference(session: Session, preference: InvitePreference): CommandResult {
		if (session.invitePreference === preference) return OK;
		session.invitePreference = preference;
		if (preference === "Nobody") {
			for (const invite of this.invites.sentTo(session.userId)) this.invites.turnDown(invite, "Declined");
		}
		this.context.outbox.touch(session);
		return OK;
	}

	public mute(session: Session, userId: number): CommandResult {
		if (userId === session.userId) return refuse("Self");
		if (session.muted?.has(userId)) return OK;
		const sender = this.invites.get(userId, session.userId)?.sender ?? this.context.roster.byUserId.get(userId);
		if (sender === undefined) return refuse("NotInServer");
		if ((session.muted?.size() ?? 0) >= this.context.settings.maxMutes) return refuse("TooManyMutes");

		// The mute outlasts the sender's stay, or rejoining would undo it. So it copies their names, and no more.
		session.muted ??= new Map();
		session.muted.set(userId, { userId, name: sender.name, displayName: sender.displayName });
		for (const book of [this.invites, this.requests]) {
			const offer = book.get(userId, session.userId);
			if (offer !== undefined) book.turnDown(offer, "Declined");
		}
		this.context.outbox.touch(session);
		return OK;
	}

	public unmute(session: Session, userId: number): CommandResult {
		if (session.muted?.delete(userId)) this.context.outbox.touch(session);
		return OK;
	}

	public mutedBy(session: Session): Array<PlayerIdentity> {
		const muted = new Array<PlayerIdentity>();
		if (session.muted !== undefined) for (const [, sender] of session.muted) muted.push(sender);
		return muted.sort((a, b) => a.userId < b.userId);
	}
}
