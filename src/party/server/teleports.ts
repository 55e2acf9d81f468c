import { RunService } from "@rbxts/services";
import { routeToLeader, type Destination } from "../rules/reading";
import { OK, refuse } from "../rules/result";
import type { CommandResult, RefusalReason } from "../rules/types";
import type { Core } from "./core";
import { chargeCommand } from "./cross-server/budget";
import type { CrossServer } from "./cross-server/cross-server";
import type { Session } from "./session";
import type { PartyTeleportOptions, TeleportPartyResult } from "./teleport-options";
import { reserveServer, Trips } from "./trips";
import { askVeto } from "./vetting";

function toRobloxOptions({ accessCode, serverId, data }: PartyTeleportOptions): TeleportOptions {
	const options = new Instance("TeleportOptions");
	if (accessCode !== undefined) options.ReservedServerAccessCode = accessCode;
	if (serverId !== undefined) options.ServerInstanceId = serverId;
	if (data !== undefined) options.SetTeleportData(data);
	return options;
}

/** Taking a party to another server, and following its leader to one. */
export class Teleports {
	private readonly trips: Trips;

	public constructor(
		private readonly core: Core,
		private readonly crossServer: CrossServer | undefined,
	) {
		this.trips = new Trips(core);
	}

	public stop(): void {
		this.trips.stop();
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
			return this.trips.isTravelling(leader) ? "Busy" : undefined;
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
			...party.present.filter((mate) => mate !== leader && !this.trips.isTravelling(mate)),
		];
		const gone = this.trips.travel(travellers, placeId, robloxOptions, (result) => {
			// Only Roblox's answer names the server that the game's own code opens.
			const { accessCode } = options;
			if (accessCode === undefined) return;
			this.crossServer?.reserve(party, { accessCode, privateServerId: result.PrivateServerId });
		});
		for (const session of travellers) {
			if (session.party === party)
				this.core.outbox.refuse(session, { action: "Teleport", reason: "TeleportFailed" });
		}
		if (gone.isEmpty()) return refuse("TeleportFailed");
		return { ok: true, leftBehind: members.filter((userId) => !gone.some((session) => session.userId === userId)) };
	}

	public follow(session: Session): CommandResult {
		const { party, player } = session;
		const route = (): Destination | RefusalReason => {
			if (!session.isHere) return "NotInServer";
			if (session.party !== party) return "NotMember";
			if (this.trips.isTravelling(session)) return "Busy";
			return routeToLeader(party.record, session.userId, this.core.roster.server);
		};
		const planned = route();
		if (typeIs(planned, "string")) return refuse(planned);
		if (!chargeCommand(this.core, session)) return refuse("RateLimited");
		// The leader is on another server, so parties do span servers here.
		const destination =
			askVeto("canFollow", this.core.settings.canFollow, player, party.snapshot) ??
			this.crossServer!.save(session) ??
			route();
		if (typeIs(destination, "string")) return refuse(destination);
		const gone = this.trips.travel([session], destination.placeId, toRobloxOptions(destination));
		return gone.isEmpty() ? refuse("TeleportFailed") : OK;
	}
}
