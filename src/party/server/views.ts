import type { PartyPrompt, PlayerView } from "../protocol/messages";
import { permissionsOf } from "../rules/reading";
import type { Offer } from "./offer-book";
import type { Parts } from "./parts";
import type { Session } from "./session";

function toPrompt({ sender, sentAt, expiresAt }: Offer): PartyPrompt {
	return { userId: sender.userId, name: sender.name, displayName: sender.displayName, sentAt, expiresAt };
}

/** All that one player may know. Of invites and requests, that is only their own. */
export function viewOf(parts: Parts, session: Session): PlayerView {
	const { core, invites, requests } = parts;
	const { userId, party } = session;
	return {
		party: party.snapshot,
		can: permissionsOf(party.record, userId, core.settings, core.roster.server, parts.crossServer !== undefined),
		invitations: invites.sentTo(userId).map(toPrompt),
		joinRequests: requests.sentTo(userId).map(toPrompt),
		sentInvites: invites.sentBy(userId).map(({ to, expiresAt }) => ({ userId: to, expiresAt })),
		sentRequests: requests
			.sentBy(userId)
			.map((request) => ({ userId: request.to, expiresAt: request.expiresAt, partyId: request.party.id })),
		cooldowns: parts.spam.cooldownsOf(session),
		joinable: parts.directory.shownTo(session),
		invitePreference: session.invitePreference,
		muted: parts.preferences.mutedBy(session),
		lastExit: session.lastExit,
	};
}
