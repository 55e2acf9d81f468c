import { RunService } from "@rbxts/services";
import { routeToLeader, type Destination } from "../../rules/reading";
import { OK, refuse } from "../../rules/result";
import type { CommandResult, RefusalReason } from "../../rules/types";
import type { ServerContext } from "../context";
import { chargeCommand } from "../cross-server/budget";
import type { CrossServer } from "../cross-server/cross-server";
import type { Session } from "../roster/session";
import type { PartyTeleportOptions, TeleportPartyResult } from "./teleport-options";
import { reserveServer, Teleporter } from "./teleporter";
import { askVeto } from "../vetoes";

function toRobloxOptions({ accessCode, serverId, data }: PartyTeleportOptions): TeleportOptions {
	const options = new Instance("TeleportOptions");
	if (accessCode !== undefined) options.ReservedServerAccessCode = accessCode;
	if (serverId !== undefined) options.ServerInstanceId = serverId;
	if (data !== undefined) options.SetTeleportData(data);
	return options;
}

/** Taking a party to another server, and following its leader to one. */
export class Launches {
	private readonly teleporter: Teleporter;

	public constructor(
		private readonly context: ServerContext,
		private readonly crossServer: CrossServer | undefined,
	) {
		this.teleporter = new Teleporter(context);
	}

	public stop(): void {
		this.teleporter.stop();
	}

	public teleportParty(leader: Session, placeId: number, options: PartyTeleportOptions): TeleportPartyResult {
		const robloxOptions = toRobloxOptions(options);
		// One who has only just arrived must not set off as a party of one.
		this.crossServer?.waitForHistory(leader);
		const { party } = leader;
		const check = (): RefusalReason | undefined => {
			if (!leader.isHere) return "NotInServer";
			if (leader.party !== party || party.record.leader !== leader.userId) return "NotLeader";
			if (RunService.IsStudio()) return "Unavailable";
			return this.teleporter.isTravelling(leader) ? "Busy" : undefined;
		};
		const save = (): RefusalReason | undefined => {
			const problem = this.crossServer?.save(leader);
			return problem === "Unavailable" && options.evenIfUnsaved ? undefined : problem;
		};
		const reason = check() ?? save() ?? check();
		if (reason !== undefined) return refuse(reason);

		// With ShouldReserveServer, a call that throws but lands would hide its code, and its retry reserve another.
		const reservation = options.reserve ? reserveServer(placeId) : undefined;
		if (options.reserve) {
			const problem = check();
			if (problem !== undefined || reservation === undefined) return refuse(problem ?? "TeleportFailed");
			robloxOptions.ReservedServerAccessCode = reservation.accessCode;
			this.crossServer?.reserve(party, reservation);
		}

		const { members } = party.snapshot;
		// Roblox picks a public server to suit the first player in the list.
		const travellers = [
			leader,
			...party.present.filter((mate) => mate !== leader && !this.teleporter.isTravelling(mate)),
		];
		const gone = this.teleporter.travel(travellers, placeId, robloxOptions, (result) => {
			// Only Roblox's answer names the server that the game's own code opens.
			const { accessCode } = options;
			if (accessCode === undefined) return;
			this.crossServer?.reserve(party, { accessCode, privateServerId: result.PrivateServerId });
		});
		for (const session of travellers) {
			if (session.party === party)
				this.context.outbox.refuse(session, { action: "Teleport", reason: "TeleportFailed" });
		}
		if (gone.isEmpty()) return refuse("TeleportFailed");
		return { ok: true, leftBehind: members.filter((userId) => !gone.some((session) => session.userId === userId)) };
	}

	public follow(session: Session): CommandResult {
		const { party, player } = session;
		const route = (): Destination | RefusalReason => {
			if (!session.isHere) return "NotInServer";
			if (session.party !== party) return "NotMember";
			if (this.teleporter.isTravelling(session)) return "Busy";
			return routeToLeader(party.record, session.userId, this.context.roster.server);
		};
		const planned = route();
		if (typeIs(planned, "string")) return refuse(planned);
		if (!chargeCommand(this.context, session)) return refuse("RateLimited");
		// The leader is on another server, so parties do span servers here.
		const destination =
			askVeto("canFollow", this.context.settings.canFollow, player, party.snapshot) ??
			this.crossServer!.save(session) ??
			route();
		if (typeIs(destination, "string")) return refuse(destination);
		const gone = this.teleporter.travel([session], destination.placeId, toRobloxOptions(destination));
		return gone.isEmpty() ? refuse("TeleportFailed") : OK;
	}
}
