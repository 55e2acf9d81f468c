import { RunService } from "@rbxts/services";
import { derive } from "../../state/derive";
import { state } from "../../state/state";
import type { Watchable } from "../../state/watchable";
import { expectAccess, expectBoolean, expectPreference, expectUserId } from "../arguments";
import type {
	JoinableParty,
	PartyExit,
	PartyPrompt,
	PlayerDeadline,
	PlayerView,
	RefusedAction,
	Reply,
	Request,
	SentJoinRequest,
	TargetedAction,
} from "../protocol/messages";
import { watchRemote, type PartyRemote } from "../protocol/remote";
import type { InvitePreference, Party, PartyAccess, PartyPermissions, PlayerIdentity } from "../rules/types";
import { deepFreeze } from "../rules/values";
import { Signal, type PartySignal } from "../../scheduling/signal";
import { BlockList } from "./block-list";
import { fetchFriendsElsewhere } from "./friends";
import { reuse } from "./reuse";

type View = Omit<PlayerView, "party"> & { readonly party?: Party };

const BEFORE_FIRST_VIEW: View = deepFreeze({
	can: {
		invite: false,
		inviteElsewhere: false,
		leave: false,
		kick: false,
		promote: false,
		disband: false,
		setAccess: false,
		startReadyCheck: false,
		followLeader: false,
	},
	invitations: [],
	joinRequests: [],
	sentInvites: [],
	sentRequests: [],
	cooldowns: [],
	joinable: [],
	invitePreference: "Everyone",
	muted: [],
});

/**
 * The local player's party, as watchables of frozen values, and one method for each thing that a player can do.
 * No method yields: a success shows in the watchables, and a refusal fires `Refused`.
 */
export class PartyClient {
	private readonly view = state(BEFORE_FIRST_VIEW);
	private readonly friends = state<ReadonlyArray<PlayerIdentity>>(table.freeze([]));
	private readonly refused = new Signal<[refused: RefusedAction]>();
	private readonly blockList = new BlockList(() => this.show());
	private readonly connections = new Array<RBXScriptConnection>();
	private received = BEFORE_FIRST_VIEW;
	private remote?: PartyRemote;
	private isBrowsing = false;
	private phase: "New" | "Started" | "Destroyed" = "New";

	/** This player's party. Undefined only until the server's first snapshot arrives. */
	public readonly party: Watchable<Party | undefined> = this.watch("party");
	/** What this player may do at the moment. */
	public readonly can: Watchable<PartyPermissions> = this.watch("can");
	/** Invites to this player, oldest first. Never from a player who is blocked on Roblox. */
	public readonly invitations: Watchable<ReadonlyArray<PartyPrompt>> = this.watch("invitations");
	/** Requests to join the party that this player leads, oldest first. */
	public readonly joinRequests: Watchable<ReadonlyArray<PartyPrompt>> = this.watch("joinRequests");
	/** Whom this player has invited, and is waiting for. */
	public readonly sentInvites: Watchable<ReadonlyArray<PlayerDeadline>> = this.watch("sentInvites");
	/** The parties that this player has asked to join, and is waiting for. */
	public readonly sentRequests: Watchable<ReadonlyArray<SentJoinRequest>> = this.watch("sentRequests");
	/** Whom this player cannot invite or ask yet. An entry goes when its time is up. */
	public readonly cooldowns: Watchable<ReadonlyArray<PlayerDeadline>> = this.watch("cooldowns");
	/** Up to 50 other parties that have room and are not invite-only. Empty unless `SetBrowsing(true)`. */
	public readonly joinable: Watchable<ReadonlyArray<JoinableParty>> = this.watch("joinable");
	/** Whose invites this player takes. "Everyone" at first. */
	public readonly invitePreference: Watchable<InvitePreference> = this.watch("invitePreference");
	/** The senders whom this player has muted. */
	public readonly muted: Watchable<ReadonlyArray<PlayerIdentity>> = this.watch("muted");
	/** How this player last came out of a party, such as by a kick. */
	public readonly lastExit: Watchable<PartyExit | undefined> = this.watch("lastExit");
	/** Friends who are playing on other servers, as of the last `RefreshFriends`. */
	public readonly friendsElsewhere: Watchable<ReadonlyArray<PlayerIdentity>> = derive((use) => use(this.friends));

	/** Fires when the server refuses something that this player tried. */
	public readonly Refused: PartySignal<[refused: RefusedAction]> = this.refused;

	/** Connects to the server, whichever of the two starts first. Does not yield. A second call is harmless. */
	public Start(): void {
		if (this.phase === "Destroyed") error("Muster: this PartyClient was destroyed; make a new one", 2);
		if (this.phase === "Started") return;
		if (!RunService.IsClient()) error("Muster: a PartyClient runs on the client; use PartyManager here", 2);
		this.phase = "Started";
		this.blockList.start();
		this.connections.push(watchRemote((remote) => this.attach(remote)));
	}

	/** Disconnects. The watchables keep their last values. A second call is harmless. */
	public Destroy(): void {
		if (this.phase === "Started") this.SetBrowsing(false);
		this.phase = "Destroyed";
		this.remote = undefined;
		this.blockList.stop();
		this.refused.disconnectAll();
		for (const connection of this.connections) connection.Disconnect();
	}

	/** Invites a player on this server or, where `can.inviteElsewhere`, a friend on another. */
	public Invite(target: Player | number): void {
		this.aim("Invite", target);
	}

	/** Takes back an invite. */
	public CancelInvite(target: Player | number): void {
		this.aim("CancelInvite", target);
	}

	/** Joins the inviter's party, and leaves the present one. */
	public AcceptInvite(inviter: Player | number): void {
		this.aim("AcceptInvite", inviter);
	}

	/** Turns an invite down. */
	public DeclineInvite(inviter: Player | number): void {
		this.aim("DeclineInvite", inviter);
	}

	/** Leaves the party. */
	public Leave(): void {
		this.send({ action: "Leave" });
	}

	/** Removes a member. For the leader. */
	public Kick(member: Player | number): void {
		this.aim("Kick", member);
	}

	/** Hands the lead to a member. For the leader. */
	public Promote(member: Player | number): void {
		this.aim("Promote", member);
	}

	/** Ends the party. For the leader. */
	public Disband(): void {
		this.send({ action: "Disband" });
	}

	/** Sets who may join without an invite. For the leader. */
	public SetAccess(access: PartyAccess): void {
		this.send({ action: "SetAccess", value: expectAccess(access) });
	}

	/** Joins that player's party, or asks its leader if its access is "Request". */
	public Join(member: Player | number): void {
		this.aim("Join", member);
	}

	/** Takes back a request to join that player's party. */
	public CancelJoinRequest(member: Player | number): void {
		this.aim("CancelJoinRequest", member);
	}

	/** Lets an applicant in. For the leader. */
	public AcceptJoinRequest(applicant: Player | number): void {
		this.aim("AcceptJoinRequest", applicant);
	}

	/** Turns an applicant down. For the leader. */
	public DeclineJoinRequest(applicant: Player | number): void {
		this.aim("DeclineJoinRequest", applicant);
	}

	/** Asks every member whether they are ready, which counts as the leader's own yes. For the leader. */
	public StartReadyCheck(): void {
		this.send({ action: "StartReadyCheck" });
	}

	/** Answers the ready check. */
	public SetReady(isReady: boolean): void {
		this.send({ action: "SetReady", value: expectBoolean("isReady", isReady) });
	}

	/** Sets whose invites this player takes. */
	public SetInvitePreference(preference: InvitePreference): void {
		this.send({ action: "SetInvitePreference", value: expectPreference(preference) });
	}

	/** Declines a sender's open invite or request, and refuses their later ones. */
	public Mute(sender: Player | number): void {
		this.aim("Mute", sender);
	}

	/** Undoes `Mute`. */
	public Unmute(sender: Player | number): void {
		this.aim("Unmute", sender);
	}

	/** Teleports to the leader's server, where `can.followLeader`. */
	public FollowLeader(): void {
		this.send({ action: "FollowLeader" });
	}

	/** Turns `joinable` on while a list of parties is on screen, and off again. Off at first. */
	public SetBrowsing(isBrowsing: boolean): void {
		if (expectBoolean("isBrowsing", isBrowsing) === this.isBrowsing) return;
		this.isBrowsing = isBrowsing;
		this.remote?.FireServer({ action: "SetBrowsing", value: isBrowsing });
	}

	/** Asks Roblox for `friendsElsewhere` in the background. If that fails, the list stays as it was. */
	public RefreshFriends(): void {
		task.spawn(() => {
			const [isFetched, friends] = pcall(fetchFriendsElsewhere);
			if (!isFetched || this.phase === "Destroyed") return;
			this.friends.set(deepFreeze(reuse(this.friends.get(), friends)));
		});
	}

	private watch<Key extends keyof View>(key: Key): Watchable<View[Key]> {
		return derive((use) => use(this.view)[key]);
	}

	private attach(remote: PartyRemote): void {
		if (remote === this.remote) return;
		this.remote = remote;
		this.connections.push(remote.OnClientEvent.Connect((reply) => this.receive(reply)));
		this.send({ action: "Sync" });
		if (this.isBrowsing) this.send({ action: "SetBrowsing", value: true });
	}

	private aim(action: TargetedAction, target: Player | number): void {
		this.send({ action, target: expectUserId(target) });
	}

	private send(request: Request): void {
		if (this.phase === "New") error(`Muster: call Start on the PartyClient before ${request.action}`, 0);
		// A manager that is destroyed takes its remote with it.
		if (this.remote?.Parent !== undefined) return this.remote.FireServer(request);
		const target = "target" in request ? request.target : undefined;
		this.refused.fire({ action: request.action, reason: "Unavailable", target });
	}

	private receive(reply: Reply): void {
		if (reply.kind === "View") {
			this.received = reply.view;
			this.show();
		} else if (!this.isSilentDecline(reply.refused)) {
			this.refused.fire(reply.refused);
		}
	}

	private isSilentDecline({ action, target }: RefusedAction): boolean {
		const isDecline = action === "DeclineInvite" || action === "DeclineJoinRequest";
		return isDecline && target !== undefined && this.blockList.has(target);
	}

	private show(): void {
		this.received = {
			...this.received,
			invitations: this.declineBlocked(this.received.invitations, "DeclineInvite"),
			joinRequests: this.declineBlocked(this.received.joinRequests, "DeclineJoinRequest"),
		};
		const view = this.blockList.isSettled ? this.received : { ...this.received, invitations: [], joinRequests: [] };
		this.view.set(deepFreeze(reuse(this.view.get(), view)));
	}

	/** Declining, not just hiding, keeps a blocked player from filling this player's prompts. */
	private declineBlocked(prompts: ReadonlyArray<PartyPrompt>, decline: TargetedAction): Array<PartyPrompt> {
		for (const { userId } of prompts) if (this.blockList.has(userId)) this.aim(decline, userId);
		return prompts.filter(({ userId }) => !this.blockList.has(userId));
	}
}
