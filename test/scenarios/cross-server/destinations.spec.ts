import { expectEqual } from "../../support/equal";
import { expectParty, record, verdict } from "../party/rig";
import { ARENA, presences, Universe } from "./universe";

export = () => {
	it("reserves by id, a new server each time, with no call of ReserveServerAsync", () => {
		const universe = new Universe();
		const [a] = universe.party("A", "B");
		universe.world.web.faultFor = ({ name }) => (name.find("Reserve")[0] !== undefined ? error(name) : undefined);
		const [first, second] = [1, 2].map(() => universe.teleport(a) && a.machine.server.address);
		expectEqual([first.accessCode, first.privateServerId.size()], ["", 36]);
		expect(first.privateServerId).never.to.equal(second.privateServerId);
	});

	it("brings two parties to the server that the game has reserved", () => {
		const universe = new Universe();
		const teams = [universe.party("A", "B"), universe.party("C", "D")];
		for (const [leader] of teams) universe.teleport(leader, { reservedServerId: "match-7" });
		for (const team of teams) expectParty(team);
		const { server } = teams[0][1].machine;
		expectEqual([server.address.privateServerId, server.playerCount()], ["match-7", 4]);
	});

	it("leaves behind, and tells, a member whom a VIP server does not admit", () => {
		const universe = new Universe();
		const [a, b, c] = universe.party("A", "B", "C");
		const vipServerId = universe.world.teleports.openVip(a.id, [b.id]);
		expectEqual(universe.teleport(a, { vipServerId }), { ok: true, leftBehind: [c.id] });
		expectEqual([presences(a), a.machine.server.address.ownerId], [["Here", "Here", "Elsewhere"], a.id]);
		expect(c.refusals[0].teleportResult).to.equal(Enum.TeleportResult.Unauthorized);
		expect(universe.act(c, (client) => client.FollowLeader(), 3)).to.equal("TeleportFailed");
		expectEqual(universe.world.output.texts("warning"), []);
	});

	for (const reserve of [true, false]) {
		for (const who of [0, 1]) {
			it(`lets ${who === 0 ? "a leader" : "a member"} whose teleport failed follow to a ${reserve ? "reserved" : "public"} server, with the data`, () => {
				const universe = new Universe();
				const members = universe.party("A", "B", "C");
				const late = members[who];
				const { teleports } = universe.world;
				teleports.tripFor = (userId) =>
					userId === late.id ? { fails: Enum.TeleportResult.GameFull } : undefined;
				universe.teleport(members[0], { reserve, data: { map: "Cave" } });
				teleports.tripFor = undefined;
				universe.world.advance(3);
				expect(late.client.can.get().followLeader).to.equal(true);
				late.client.FollowLeader();
				universe.world.advance(10);
				expectParty(members);
				expectEqual(presences(late), ["Here", "Here", "Here"]);
				expectEqual(late.player.GetJoinData().TeleportData, { map: "Cave" });
			});
		}
	}

	it("gives the game Roblox's result and message, once for each player, after the last try", () => {
		const universe = new Universe();
		const [a, b] = universe.party("A", "B");
		const failures = record(a.parties.TeleportFailed, ({ Name }, failure) => [Name, failure]);
		const [result, message] = [Enum.TeleportResult.Failure, "Something broke"];
		universe.world.teleports.tripFor = () => ({ fails: result, message });
		expectEqual(universe.teleport(a), { ok: false, reason: "TeleportFailed", teleportResult: result, message });
		expectEqual(
			failures.sort((x, y) => (x[0] as string) < (y[0] as string)),
			["A", "B"].map((name) => [name, { placeId: ARENA, result, message }]),
		);
		expectEqual(b.refusals, [{ action: "Teleport", reason: "TeleportFailed", teleportResult: result, message }]);
	});

	it("warns once of a place that is not of this experience", () => {
		const universe = new Universe();
		const [a] = universe.party("A", "B", "C");
		universe.world.places = new Set([universe.server.address.placeId]);
		for (const _ of $range(1, 2)) expect(verdict(universe.teleport(a))).to.equal("TeleportFailed");
		const warnings = universe.world.output.texts("warning");
		expectEqual([warnings.size(), warnings[0].find(`place ${ARENA}`, 1, true)[0] !== undefined], [1, true]);
	});

	it("offers following only between servers of one MatchmakingType", () => {
		const universe = new Universe();
		const [a, b] = universe.party("A", "B");
		const onConsole = () => universe.world.startServer({ matchmakingType: "XboxOnly" });
		universe.hop(b, onConsole());
		expect(b.client.can.get().followLeader).to.equal(false);
		expect(universe.act(b, (client) => client.FollowLeader())).to.equal("Unreachable");
		universe.hop(a, onConsole());
		expect(b.client.can.get().followLeader).to.equal(true);
		universe.act(b, (client) => client.FollowLeader(), 8);
		expect(b.machine.server).to.equal(a.machine.server);
	});
};
