import type { Party } from "@rbxts/muster";
import { expectEqual } from "../../support/equal";
import { Actor, expectAlone, expectParty, verdict } from "../party/rig";
import { Universe } from "./universe";

/** Each invites the next, and the last the first. Then all accept, the first `lead` seconds before the others. */
function acceptInRing(universe: Universe, ring: ReadonlyArray<Actor>, lead = 0) {
	const { world } = universe;
	const pairings = ring.map((from, index) => [from, ring[(index + 1) % ring.size()]]);
	for (const [from, to] of pairings) {
		world.accounts.befriend(from.id, to.id);
		expect(universe.act(from, (client) => client.Invite(to.id), 4)).to.equal(undefined);
	}
	for (const [from, to] of pairings) {
		to.client.AcceptInvite(from.id);
		if (from === ring[0] && lead > 0) world.advance(lead);
	}
	world.advance(25);
	for (const { client, parties, player } of ring) expectEqual(client.party.get(), parties.GetParty(player));
	return ring.map(({ client }) => client.party.get()!);
}

function apart(universe: Universe, ...names: Array<string>) {
	return names.map((name) => universe.join(name, universe.world.startServer()));
}

function oneHealer({ Name }: Player, { roster }: Party) {
	const isHealer = (name: string) => name.find("^Healer")[0] !== undefined;
	return !isHealer(Name) || !roster.some(({ name }) => isHealer(name));
}

export = () => {
	describe("two who invite each other and both accept", () => {
		for (const lead of [0, 0.1, 0.25]) {
			it(`end up in one party from two servers, ${lead} s apart`, () => {
				for (const isReversed of [false, true]) {
					const universe = new Universe();
					const [a, b] = apart(universe, "A", "B");
					const [first, second] = acceptInRing(universe, isReversed ? [b, a] : [a, b], lead);
					expectEqual([first.id, first.members.size()], [second.id, 2]);
				}
			});
		}

		for (const shared of [0, 1, 2]) {
			it(`end up in one party on one server, with ${shared} of their parties in the store`, () => {
				const universe = new Universe();
				const pair = [0, 1].map(
					(index) => universe[index < shared ? "scattered" : "party"](`A${index}`, `B${index}`)[0],
				);
				const [first, second] = acceptInRing(universe, pair);
				expectEqual([first.id, first.members.size()], [second.id, 3]);
			});
		}

		it("end up in one party when one invite came from afar, and they have met since", () => {
			const universe = new Universe({ inviteSeconds: 90 });
			const [a, b] = apart(universe, "A", "B");
			universe.world.accounts.befriend(a.id, b.id);
			universe.act(a, (client) => client.Invite(b.id), 4);
			universe.hop(b, a.machine.server);
			universe.act(b, (client) => client.Invite(a.id), 1);
			a.client.AcceptInvite(b.id);
			universe.act(b, (client) => client.AcceptInvite(a.id), 5);
			expectEqual(a.client.party.get()!.id, b.client.party.get()!.id);
		});
	});

	for (const order of [
		[0, 1, 2],
		[2, 1, 0],
	]) {
		it(`does not leave all of a ring of three alone, in the order ${order.join()}`, () => {
			const universe = new Universe();
			const actors = apart(universe, "A", "B", "C");
			const parties = acceptInRing(
				universe,
				order.map((index) => actors[index]),
			);
			expect(parties.some(({ members }) => members.size() > 1)).to.equal(true);
			for (const { id, members } of parties) {
				for (const { client } of actors.filter((actor) => members.includes(actor.id))) {
					expect(client.party.get()!.id).to.equal(id);
				}
			}
		});
	}

	describe("a veto that allows one healer", () => {
		function rush(universe: Universe, hosts: ReadonlyArray<Actor>, names: ReadonlyArray<string>) {
			universe.act(hosts[0], (client) => client.SetAccess("Open"), 3);
			const verdicts = new Array<string>();
			const joiners = names.map((name, index) => universe.join(name, hosts[index % hosts.size()].machine.server));
			joiners.forEach(({ parties, player }, index) =>
				universe.world.spawn(() =>
					verdicts.push(verdict(parties.JoinParty(player, hosts[index % hosts.size()].id))),
				),
			);
			universe.world.advance(10);
			return verdicts.sort();
		}

		it("admits one of two who join in one frame on two servers", () => {
			const universe = new Universe({ canJoin: oneHealer });
			expectEqual(rush(universe, universe.scattered("A", "B"), ["Healer1", "Healer2"]), ["Vetoed", "ok"]);
		});

		it("admits one of two on one server, though it yields", () => {
			const universe: Universe = new Universe({
				canJoin: (player, party) => universe.server.wait(0.5) > 0 && oneHealer(player, party),
			});
			expectEqual(rush(universe, universe.party("A"), ["Healer1", "Healer2"]), ["Vetoed", "ok"]);
		});

		it("keeps out nobody else who joins in that frame", () => {
			const universe = new Universe({ canJoin: oneHealer, maxSize: 8 });
			const verdicts = rush(universe, universe.scattered("A", "B", "C"), ["Healer1", "Healer2", "X", "Y", "Z"]);
			expectEqual(verdicts, ["Vetoed", "ok", "ok", "ok", "ok"]);
		});

		it("sees a member's data that its server had not heard of", () => {
			const universe = new Universe({
				canJoin: (_, { roster }) => !roster.some(({ data }) => data.heals === true),
			});
			const [a, b] = universe.scattered("A", "B");
			const c = universe.join("C");
			universe.act(a, (client) => client.Invite(c.id));
			universe.world.messaging.deliveries = () => [];
			universe.run(() => b.parties.SetMemberData(b.player, "heals", true));
			expect(universe.act(c, (client) => client.AcceptInvite(a.id), 2)).to.equal("Vetoed");
			expectParty([a, b]);
			expectAlone(c);
		});
	});
};
