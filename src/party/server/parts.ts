import { createCore, type Core } from "./core";
import { canSpanServers, CrossServer } from "./cross-server/cross-server";
import { Directory } from "./directory";
import { Invitations } from "./invitations";
import { Membership } from "./membership";
import { OfferBook } from "./offer-book";
import { OpenJoining } from "./open-joining";
import type { Settings } from "./options";
import { Preferences } from "./preferences";
import { SpamGuard } from "./spam-guard";
import { Teleports } from "./teleports";

/** The server's parts, each built from those above it. */
export interface Parts {
	readonly core: Core;
	readonly spam: SpamGuard;
	readonly invites: OfferBook;
	readonly requests: OfferBook;
	readonly crossServer?: CrossServer;
	readonly membership: Membership;
	readonly invitations: Invitations;
	readonly joining: OpenJoining;
	readonly preferences: Preferences;
	readonly directory: Directory;
	readonly teleports: Teleports;
}

/** Puts the parts together. It starts nothing. */
export function createParts(settings: Settings): Parts {
	const core = createCore(settings);
	const { events } = core;
	const spam = new SpamGuard(core);
	const invites = new OfferBook(core, spam, events.inviteSent, events.inviteEnded);
	const requests = new OfferBook(core, spam, events.joinRequested, events.joinRequestEnded);
	const crossServer = settings.crossServer && canSpanServers() ? new CrossServer(core, invites, spam) : undefined;
	const membership = new Membership(core, crossServer);
	return {
		core,
		spam,
		invites,
		requests,
		crossServer,
		membership,
		invitations: new Invitations(core, invites, spam, membership, crossServer),
		joining: new OpenJoining(core, requests, spam, membership),
		preferences: new Preferences(core, invites, requests),
		directory: new Directory(core),
		teleports: new Teleports(core, crossServer),
	};
}
