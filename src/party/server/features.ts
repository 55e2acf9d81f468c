import { createContext, type ServerContext } from "./context";
import { canSpanServers, CrossServer } from "./cross-server/cross-server";
import { Directory } from "./joining/directory";
import { Invitations } from "./joining/invitations";
import { Admissions } from "./joining/admissions";
import { OfferBook } from "./joining/offer-book";
import { OpenJoining } from "./joining/open-joining";
import type { Settings } from "./options";
import { Preferences } from "./joining/preferences";
import { RemoteInvites } from "./joining/remote-invites";
import { SpamGuard } from "./joining/spam-guard";
import { Launches } from "./travel/launches";

/** The server's features, each built from those above it. */
export interface Features {
	readonly context: ServerContext;
	readonly spam: SpamGuard;
	readonly invites: OfferBook;
	readonly requests: OfferBook;
	readonly crossServer?: CrossServer;
	readonly admissions: Admissions;
	readonly invitations: Invitations;
	readonly joining: OpenJoining;
	readonly preferences: Preferences;
	readonly directory: Directory;
	readonly launches: Launches;
}

/** Puts the features together. It starts nothing. */
export function createFeatures(settings: Settings): Features {
	const context = createContext(settings);
	const { events } = context;
	const spam = new SpamGuard(context);
	const invites = new OfferBook(context, spam, events.inviteSent, events.inviteEnded);
	const requests = new OfferBook(context, spam, events.joinRequested, events.joinRequestEnded);
	const crossServer = settings.crossServer && canSpanServers() ? new CrossServer(context) : undefined;
	const remoteInvites = crossServer && new RemoteInvites(crossServer.store, crossServer.parties, invites, spam);
	const admissions = new Admissions(context, crossServer);
	return {
		context,
		spam,
		invites,
		requests,
		crossServer,
		admissions,
		invitations: new Invitations(context, invites, spam, admissions, remoteInvites),
		joining: new OpenJoining(context, requests, spam, admissions),
		preferences: new Preferences(context, invites, requests),
		directory: new Directory(context),
		launches: new Launches(context, crossServer),
	};
}
