import type { PartyPrompt, PlayerView } from "../../protocol/messages";
import { permissionsOf } from "../../rules/reading";
import type { Offer } from "../joining/offer-book";
import type { Features } from "../features";
import type { Session } from "../roster/session";

function toPrompt({ sender, sentAt, expiresAt }: Offer): PartyPrompt {
	return { userId: sender.userId, name: sender.name, displayName: sender.displayName, sentAt, expiresAt };
}

/** All that one player may know. Of invites and requests, that is only their own. */
export function viewOf(features: Features, session: Session): PlayerView {
	const { context, invites, requests } = features;
	const { userId, party } = session;
	return {
		party: party.snapshot,
		can: permissionsOf(
			party.record,
			userId,
			context.settings,
			context.roster.server,
			features.crossServer !== undefined,
		),
		invitations: invites.sentTo(userId).map(toPrompt),
		joinRequests: requests.sentTo(userId).map(toPrompt),
		sentInvites: invites.sentBy(userId).map(({ to, expiresAt }) => ({ userId: to, expiresAt })),
		sentRequests: requests
			.sentBy(userId)
			.map((request) => ({ userId: request.to, expiresAt: request.expiresAt, partyId: request.party.id })),
		cooldowns: features.spam.cooldownsOf(session),
		joinable: features.directory.shownTo(session),
		invitePreference: session.invitePreference,
		muted: features.preferences.mutedBy(session),
		lastExit: session.lastExit,
	};
}
