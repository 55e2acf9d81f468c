import type { PartyManager } from "@rbxts/muster";
import { expectEqual } from "../../support/equal";
import { expectAlone, expectExit, expectParty, record } from "../party/rig";
import { OUTAGE, Universe } from "./universe";

export = () => {
	for (const where of ["a member's server", "a server with no member"]) {
		describe(`the game, on ${where},`, () => {
			/** A party on three servers, whose leader has quit. */
			function stage() {
				const universe = new Universe();
				const [a, b, c] = universe.scattered("A", "B", "C");
				a.machine.leave();
				universe.world.advance(3);
				const parties = where === "a member's server" ? b.parties : universe.parties;
				const order = (command: (parties: PartyManager) => ReturnType<PartyManager["SetLeader"]>) => {
					const outcome = universe.run(() => command(parties));
					universe.world.advance(3);
					return outcome;
				};
				return { universe, a, b, c, order, id: b.client.party.get()!.id };
			}

			it("sets the leader", () => {
				const { a, b, c, order } = stage();
				const changes = record(c.parties.LeaderChanged, ({ leader }, previous) => [previous, leader]);
				expect(order((it) => it.SetLeader(c.id))).to.equal("ok");
				expectParty([a, b, c], c, [b, c]);
				expectEqual(changes, [[a.id, c.id]]);
			});

			it("removes members who are away or elsewhere, who are told and not banned", () => {
				const { universe, a, b, c, order, id } = stage();
				for (const member of [a, c]) expect(order((it) => it.RemovePlayerFromParty(member.id))).to.equal("ok");
				expectAlone(b, c);
				expectExit(c, id, "Left");
				universe.act(b, (client) => client.SetAccess("Open"), 1);
				universe.join("A", b.machine.server);
				universe.world.advance(1);
				expectExit(a, id, "Kicked");
				expect(universe.act(a, (client) => client.Join(b.id), 1)).to.equal(undefined);
			});

			it("sets the size and the lock, which every server then holds to", () => {
				const { universe, a, c, order } = stage();
				const d = universe.join("D", c.machine.server);
				const add = () => universe.run(() => d.parties.AddPlayerToParty(d.player, c.id));
				expectEqual(
					[order((it) => it.SetMaxSize(a.id, 2)), order((it) => it.SetMaxSize(a.id, 3))],
					["PartyFull", "ok"],
				);
				expectEqual([c.client.party.get()!.maxSize, add()], [3, "PartyFull"]);
				order((it) => it.SetMaxSize(c.id, 10));
				order((it) => it.SetLocked(c.id, true));
				expectEqual(
					[c.client.party.get()!.isLocked, c.client.can.get().invite, add()],
					[true, false, "Locked"],
				);
				order((it) => it.SetLocked(a.id, false));
				expect(add()).to.equal("ok");
			});

			it("sets friendly fire, which goes with the party", () => {
				const { universe, a, b, c, order } = stage();
				order((it) => it.SetFriendlyFire(a.id, true));
				universe.hop(b, c.machine.server);
				expectEqual(
					[b.client.party.get()!.friendlyFire, c.parties.CanDamage(b.player, c.player)],
					[true, true],
				);
			});

			it("is refused for a stranger, and within ten seconds in an outage", () => {
				const { universe, c, order } = stage();
				expectEqual(
					[order((it) => it.SetLeader(7)), order((it) => it.RemovePlayerFromParty(7))],
					table.create(2, "NotInServer"),
				);
				universe.breakStore(OUTAGE);
				const start = universe.world.clock.now();
				expect(order((it) => it.SetLocked(c.id, true))).to.equal("Unavailable");
				expect(universe.world.clock.now() - start < 13.1).to.equal(true);
			});
		});
	}

	it("leaves no trace of a party on a server that has only given it a command", () => {
		const universe = new Universe();
		const [a, b] = universe.scattered("A", "B");
		const server = universe.world.startServer();
		const parties = universe.managers.get(server)!;
		const { id } = a.client.party.get()!;
		parties.LeaderChanged.Connect(() => error("heard"));
		expect(universe.run(() => parties.SetLeader(b.id))).to.equal("ok");
		const units = universe.world.memoryStore.unitsByServer.get(server);
		universe.world.advance(120);
		expectEqual(
			[parties.GetPartyById(id), universe.world.memoryStore.unitsByServer.get(server)],
			[undefined, units],
		);
		expect(b.parties.GetPartyById(id)).to.equal(b.parties.GetParty(b.player));
	});

	it("locks out an invite from afar that its receiver's server still shows", () => {
		const universe = new Universe();
		const [a, b] = [universe.join("A"), universe.join("B", universe.world.startServer())];
		universe.world.accounts.befriend(a.id, b.id);
		universe.act(a, (client) => client.Invite(b.id), 4);
		universe.world.messaging.deliveries = () => [];
		universe.run(() => a.parties.SetLocked(a.player, true));
		expect(universe.act(b, (client) => client.AcceptInvite(a.id), 1)).to.equal("Locked");
	});

	it("tells a player on another server why a veto keeps them out or back", () => {
		const veto = (message: string): boolean => b.machine.server.require().Veto(message);
		let isOpen = false;
		const universe = new Universe({
			canJoin: () => isOpen || veto("Level 10 needed"),
			canFollow: () => veto("The match has begun"),
		});
		const [a, b] = [universe.join("A"), universe.join("B", universe.world.startServer())];
		const lastRefusal = () => [b.refusals[0].reason, b.refusals[0].message];
		universe.world.accounts.befriend(a.id, b.id);
		universe.act(a, (client) => client.Invite(b.id), 4);
		b.client.AcceptInvite(a.id);
		universe.world.advance(1);
		expectEqual(lastRefusal(), ["Vetoed", "Level 10 needed"]);
		isOpen = true;
		universe.act(b, (client) => client.AcceptInvite(a.id), 1);
		b.client.FollowLeader();
		universe.world.advance(1);
		expectEqual(lastRefusal(), ["Vetoed", "The match has begun"]);
	});

	it("carries a ready check's purpose to every prompt and result", () => {
		const universe = new Universe();
		const [a, b] = universe.scattered("A", "B");
		const ended = [a, b].map(({ parties }) => record(parties.ReadyCheckEnded, (_, it) => it.purpose ?? "none"));
		universe.run(() => a.parties.StartReadyCheck(a.player, "Enter the crypt"));
		universe.world.advance(3);
		expect(b.client.party.get()!.readyCheck!.purpose).to.equal("Enter the crypt");
		universe.act(b, (client) => client.SetReady(true), 3);
		universe.act(a, (client) => client.StartReadyCheck(), 40);
		expectEqual(ended, table.create(2, ["Enter the crypt", "none"]));
	});
};
