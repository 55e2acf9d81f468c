import type { PartyPrompt, PlayerDeadline, PlayerView, SentJoinRequest } from "../../protocol/messages";
import { packPermissions } from "../../rules/permissions";
import type { Features } from "../features";
import type { Offer } from "../joining/offer-book";
import { invitePreferenceOf } from "../joining/spam-guard";
import type { Session } from "../roster/session";

/** Most lists are empty. Being one table, they are seen at a glance not to have changed. */
const NONE: ReadonlyArray<never> = table.freeze([]);

function orNone<T>(list: ReadonlyArray<T>): ReadonlyArray<T> {
	return list.size() === 0 ? NONE : list;
}

function describe<T extends defined>(offers: ReadonlyArray<Offer>, describeOne: (offer: Offer) => T): ReadonlyArray<T> {
	return offers.size() === 0 ? NONE : offers.map(describeOne);
}

function toPrompt({ sender, sentAt, expiresAt }: Offer): PartyPrompt {
	return { userId: sender.userId, name: sender.name, displayName: sender.displayName, sentAt, expiresAt };
}

function toSentInvite({ to, expiresAt }: Offer): PlayerDeadline {
	return { userId: to, expiresAt };
}

function toSentRequest({ to, expiresAt, party }: Offer): SentJoinRequest {
	return { userId: to, expiresAt, partyId: party.id };
}

function permissionsFor({ context, crossServer }: Features, { party, userId }: Session): number {
	return packPermissions(party.record, userId, context.settings, context.roster.server, crossServer !== undefined);
}

/** All that one player may know. Of invites and requests, that is only their own. */
export function viewOf(features: Features, session: Session): PlayerView {
	const { invites, requests } = features;
	const { userId } = session;
	return {
		party: session.party.snapshot,
		can: permissionsFor(features, session),
		invitations: describe(invites.sentTo(userId), toPrompt),
		joinRequests: describe(requests.sentTo(userId), toPrompt),
		sentInvites: describe(invites.sentBy(userId), toSentInvite),
		sentRequests: describe(requests.sentBy(userId), toSentRequest),
		cooldowns: orNone(features.spam.cooldownsOf(session)),
		joinable: features.directory.shownTo(session) ?? NONE,
		invitePreference: invitePreferenceOf(session),
		muted: session.profile === undefined ? NONE : orNone(features.preferences.mutedBy(session)),
		lastExit: session.lastExit,
		places: features.places.shownTo(session),
	};
}

/** The player's last view, with their party as it now is. */
export function updateParty(features: Features, session: Session, last: PlayerView): PlayerView {
	const view: Writable<PlayerView> = table.clone(last);
	view.party = session.party.snapshot;
	view.can = permissionsFor(features, session);
	return view;
}
