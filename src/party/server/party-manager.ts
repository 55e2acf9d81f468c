import { expectAccess, expectBoolean, expectEntry, expectPlayer, expectPreference, expectUserId } from "../arguments";
import type { JoinableParty } from "../protocol/messages";
import type { MemberAction } from "../rules/changes";
import { refuse } from "../rules/result";
import type {
	CommandResult,
	InvitePreference,
	JoinResult,
	LeaveReason,
	OfferOutcome,
	Party,
	PartyAccess,
	PartyDataValue,
	ReadyCheckResult,
	Refusal,
} from "../rules/types";
import type { PartySignal } from "../../scheduling/signal";
import { areMates } from "./play/damage";
import type { PartyOffer, RejectionReason } from "./events";
import { shareExperience } from "./play/experience";
import { Lifecycle } from "./lifecycle";
import { resolveOptions, type PartyOptions } from "./options";
import { createFeatures, type Features } from "./features";
import type { Session } from "./roster/session";
import { checkTeleport, type PartyTeleportOptions, type TeleportPartyResult } from "./travel/teleport-options";

/**
 * The server's parties. Every player is always in exactly one, if only a party of one.
 *
 * A command returns `{ ok: true }` or a refusal, and throws only for an argument of the wrong type. It yields only for
 * a veto that does, a friendship check, a teleport, or a party that is shared between servers. A query never yields.
 */
export class PartyManager {
	/** A player has joined others. */
	public readonly MemberJoined: PartySignal<[party: Party, userId: number]>;
	/** A player is no longer in a party that had others in it. `party` is what remains, which may be nobody. */
	public readonly MemberLeft: PartySignal<[party: Party, userId: number, reason: LeaveReason]>;
	/** A party has a new leader. */
	public readonly LeaderChanged: PartySignal<[party: Party, previousLeader: number]>;
	/** A party with a member on this server has a new snapshot, for whatever reason. */
	public readonly PartyChanged: PartySignal<[party: Party]>;
	/** An invite from or to a player on this server is open. */
	public readonly InviteSent: PartySignal<[invite: PartyOffer]>;
	/** An invite is over. Fires once for each `InviteSent`. */
	public readonly InviteEnded: PartySignal<[invite: PartyOffer, outcome: OfferOutcome]>;
	/** A player has asked a leader to let them in. */
	public readonly JoinRequested: PartySignal<[request: PartyOffer]>;
	/** A join request is over. Fires once for each `JoinRequested`. */
	public readonly JoinRequestEnded: PartySignal<[request: PartyOffer, outcome: OfferOutcome]>;
	/** A ready check is over. Fires once for each check. */
	public readonly ReadyCheckEnded: PartySignal<[party: Party, result: ReadyCheckResult]>;
	/** A client has sent junk, or too much. A flood fires this once a second. */
	public readonly RequestRejected: PartySignal<[player: Player, reason: RejectionReason]>;

	private readonly features: Features;
	private readonly lifecycle: Lifecycle;

	/** Starts nothing. Throws an error that names the option if one is bad. */
	public constructor(options?: PartyOptions) {
		this.features = createFeatures(resolveOptions(options));
		this.lifecycle = new Lifecycle(this.features);
		const { events } = this.features.context;
		this.MemberJoined = events.memberJoined;
		this.MemberLeft = events.memberLeft;
		this.LeaderChanged = events.leaderChanged;
		this.PartyChanged = events.partyChanged;
		this.InviteSent = events.inviteSent;
		this.InviteEnded = events.inviteEnded;
		this.JoinRequested = events.joinRequested;
		this.JoinRequestEnded = events.joinRequestEnded;
		this.ReadyCheckEnded = events.readyCheckEnded;
		this.RequestRejected = events.requestRejected;
	}

	/** Seats the players who are here and those who come, and opens the remote. A second call is harmless. */
	public Start(): void {
		this.lifecycle.start();
	}

	/** Undoes `Start` for good, and forgets every party. A second call is harmless. */
	public Destroy(): void {
		this.lifecycle.destroy();
	}

	/** Gives a player a party of one. `Start` wires this, and a second call is harmless. */
	public OnPlayerAdded(player: Player): void {
		this.lifecycle.add(expectPlayer(player));
	}

	/** Takes out a player who is leaving the server. `Start` wires this, and a second call is harmless. */
	public OnPlayerRemoving(player: Player): void {
		this.lifecycle.remove(expectPlayer(player));
	}

	/** Invites a player on this server or, with `crossServer`, a friend on another. */
	public InvitePlayerToParty(inviter: Player, invited: Player | number): CommandResult {
		const to = this.target(invited);
		return this.command(inviter, (session) => this.features.invitations.send(session, to));
	}

	/** Takes back an invite. */
	public CancelPartyInvitation(inviter: Player, invited: Player | number): CommandResult {
		const to = this.target(invited);
		return this.command(inviter, (session) => this.features.invitations.cancel(session, to));
	}

	/** Moves the invited player into the inviter's party or, with `isDeny` (default false), turns the invite down. */
	public AcceptPartyInvitation(invited: Player, inviter: Player | number, isDeny = false): CommandResult {
		const { invitations } = this.features;
		const from = this.target(inviter);
		return expectBoolean("isDeny", isDeny)
			? this.command(invited, (session) => invitations.decline(session, from))
			: this.command(invited, (session) => invitations.accept(session, from));
	}

	/** Sets whose invites the player takes during their stay on this server. */
	public SetInvitePreference(player: Player, preference: InvitePreference): CommandResult {
		expectPreference(preference);
		return this.command(player, (session) => this.features.preferences.setInvitePreference(session, preference));
	}

	/** Mutes or unmutes a sender of invites and join requests, for the player's stay on this server. */
	public SetMuted(player: Player, sender: Player | number, isMuted: boolean): CommandResult {
		const { preferences } = this.features;
		const userId = this.target(sender);
		return expectBoolean("isMuted", isMuted)
			? this.command(player, (session) => preferences.mute(session, userId))
			: this.command(player, (session) => preferences.unmute(session, userId));
	}

	/** The player leaves their party. If they led it, the longest-standing member takes over. Never yields. */
	public RemovePlayerFromParty(player: Player): CommandResult {
		return this.command(player, (session) => this.features.admissions.leave(session));
	}

	/** As `RemovePlayerFromParty`, but refused for a player who does not lead. */
	public RemovePlayerAsLeader(leader: Player): CommandResult {
		return this.command(leader, (session) =>
			session.party.record.leader === session.userId
				? this.features.admissions.leave(session)
				: refuse("NotLeader"),
		);
	}

	/** Removes a member, who then needs an invite to come back for `kickSeconds`. */
	public KickPlayer(leader: Player, member: Player | number): CommandResult {
		return this.act(leader, { kind: "Kick", target: this.target(member) });
	}

	/** Hands the lead to a member. */
	public PromotePlayer(leader: Player, member: Player | number): CommandResult {
		return this.act(leader, { kind: "Promote", target: this.target(member) });
	}

	/** Ends the party. Every member gets a new party of one. */
	public DisbandParty(leader: Player): CommandResult {
		return this.act(leader, { kind: "Disband" });
	}

	/** Moves a player into a member's party with no invite and no veto. Only the size limit applies. */
	public AddPlayerToParty(player: Player, member: Player | number): CommandResult {
		const memberId = this.target(member);
		return this.command(player, (session) => this.features.admissions.add(session, memberId));
	}

	/** Sets who may join without an invite. A new party is "InviteOnly". */
	public SetPartyAccess(leader: Player, access: PartyAccess): CommandResult {
		return this.act(leader, { kind: "SetAccess", access: expectAccess(access) });
	}

	/** Joins a member's party if its access allows, or asks its leader if that is "Request". */
	public JoinParty(player: Player, member: Player | number): JoinResult {
		const memberId = this.target(member);
		return this.command(player, (session) => this.features.joining.join(session, memberId));
	}

	/** Takes back a request to join a member's party. */
	public CancelJoinRequest(player: Player, member: Player | number): CommandResult {
		const memberId = this.target(member);
		return this.command(player, (session) => this.features.joining.cancel(session, memberId));
	}

	/** Lets an applicant in or, with `isDeny` (default false), turns them down. */
	public AnswerJoinRequest(leader: Player, applicant: Player | number, isDeny = false): CommandResult {
		const applicantId = this.target(applicant);
		expectBoolean("isDeny", isDeny);
		return this.command(leader, (session) => this.features.joining.answer(session, applicantId, isDeny));
	}

	/** Asks every member whether they are ready, which counts as the leader's own yes. See `ReadyCheckEnded`. */
	public StartReadyCheck(leader: Player): CommandResult {
		return this.command(leader, (session) => this.features.admissions.startReadyCheck(session));
	}

	/** Answers the running ready check, or changes the answer. */
	public SetReady(player: Player, isReady: boolean): CommandResult {
		return this.act(player, { kind: "SetReady", isReady: expectBoolean("isReady", isReady) });
	}

	/** Sets one key of the data of the player's party, or removes it with nil. All of it must fit 1,024 bytes of JSON. */
	public SetPartyData(member: Player, key: string, value: PartyDataValue | undefined): CommandResult {
		expectEntry(key, value);
		return this.act(member, { kind: "SetPartyData", key, value });
	}

	/** As `SetPartyData`, for the member's own 256 bytes, which last until they leave the party. */
	public SetMemberData(member: Player, key: string, value: PartyDataValue | undefined): CommandResult {
		expectEntry(key, value);
		return this.act(member, { kind: "SetMemberData", key, value });
	}

	/**
	 * Teleports the members who are on this server together, and yields until each has left or has failed five times.
	 * The party re-forms on arrival only with `crossServer`.
	 */
	public TeleportParty(leader: Player, placeId: number, options: PartyTeleportOptions = {}): TeleportPartyResult {
		checkTeleport(placeId, options);
		return this.command(leader, (session) => this.features.launches.teleportParty(session, placeId, options));
	}

	/** Teleports a member to the leader's server, and yields until they have left or failed. Needs `crossServer`. */
	public FollowLeader(member: Player): CommandResult {
		return this.command(member, (session) => this.features.launches.follow(session));
	}

	/**
	 * As `GetParty`, but first yields, for ten seconds at most, until the store has said whether a player who has just
	 * arrived brings a party along. Does not yield after that, nor with `crossServer` off.
	 */
	public WaitForParty(player: Player): Party | undefined {
		const session = this.lifecycle.sessionOf(player);
		if (session !== undefined) this.features.crossServer?.waitForHistory(session);
		return this.GetParty(player);
	}

	/** Whether two players on this server are in one party. False for nil, and for the same player twice. */
	public ArePlayersInPartyTogether(a?: Player | number, b?: Player | number): boolean {
		return areMates(this.features.context.roster, a, b);
	}

	/** False only between mates, unless `friendlyFire` is on. Takes Players, character Models or UserIds. */
	public CanDamage(attacker?: Player | Model | number, victim?: Player | Model | number): boolean {
		const { roster, settings } = this.features.context;
		return !areMates(roster, attacker, victim) || settings.friendlyFire;
	}

	/** The other members of the player's party who are on this server, in join order. */
	public GetPlayersInPartyWithPlayer(player: Player): Array<Player> {
		const session = this.lifecycle.sessionOf(player);
		if (session === undefined) return [];
		return session.party.record.seats.mapFiltered(({ userId }) => {
			const mate = this.features.context.roster.byUserId.get(userId);
			return mate !== session && mate?.party === session.party ? mate.player : undefined;
		});
	}

	/** The party of a player on this server. */
	public GetParty(player: Player | number): Party | undefined {
		const { byUserId } = this.features.context.roster;
		const session = typeIs(player, "number") ? byUserId.get(player) : this.lifecycle.sessionOf(player);
		return session?.party.snapshot;
	}

	/** Every party with a member on this server, parties of one included, in no particular order. */
	public GetParties(): Array<Party> {
		return [...this.features.context.roster.parties].map((party) => party.snapshot);
	}

	/** The parties on this server that have room and are not invite-only. */
	public GetJoinableParties(): Array<JoinableParty> {
		return this.features.directory.list();
	}

	/** What the earner and each mate on this server should get, by the `experience` option. The game applies it. */
	public ShareExperience(earner: Player, amount: number): Map<Player, number> {
		const { experience = {} } = this.features.context.settings;
		return shareExperience(experience, earner, this.GetPlayersInPartyWithPlayer(earner), amount);
	}

	private command<Result>(player: Player, run: (session: Session) => Result): Result | Refusal {
		const session = this.lifecycle.sessionOf(player);
		return session === undefined ? refuse("NotInServer") : run(session);
	}

	/** The UserId of a target. A Player who has only just arrived gets their session first. */
	private target(who: Player | number): number {
		const userId = expectUserId(who);
		if (!typeIs(who, "number")) this.lifecycle.sessionOf(who);
		return userId;
	}

	private act(player: Player, action: MemberAction): CommandResult {
		return this.command(player, (session) => this.features.admissions.act(session, action));
	}
}
