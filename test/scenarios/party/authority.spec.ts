import { expectEqual } from "../../support/equal";
import { expectAlone, expectError, expectExit, expectOk, expectParty, record, Rig, verdict } from "./rig";

export = () => {
	it("lets the last member of a locked party leave it, and so have company again", () => {
		const rig = new Rig();
		const [a, b] = rig.party("A", "B");
		expectOk(rig.parties.SetLocked(a.player, true));
		expectOk(rig.parties.RemovePlayerFromParty(a.player));
		rig.world.advance();
		expect(b.client.can.get().leave).to.equal(true);
		rig.act(b, (client) => client.Leave());
		expectEqual([b.client.party.get()!.isLocked, b.client.can.get().leave], [undefined, false]);
		expectOk(rig.world.run(() => rig.parties.InvitePlayerToParty(b.player, a.player)));
	});

	it("sets a leader and removes a member by UserId, with no leader's say", () => {
		const rig = new Rig();
		const { parties } = rig;
		const [a, b, c] = rig.party("A", "B", "C");
		const { id } = parties.GetParty(a.id)!;
		const previous = record(parties.LeaderChanged, (_, leader) => leader);
		expectOk(parties.SetLeader(c.id));
		expectOk(parties.SetLeader(c.player));
		expectOk(parties.RemovePlayerFromParty(b.id));
		rig.world.advance();
		expectParty([a, c], c);
		expectExit(b, id, "Left");
		expectEqual(previous, [a.id]);
		const refusals = [parties.RemovePlayerFromParty(b.id), parties.RemovePlayerFromParty(7), parties.SetLeader(7)];
		expectEqual(refusals.map(verdict), ["Alone", "NotInServer", "NotInServer"]);
	});

	it("sizes one party, above or below the default, but never below its members", () => {
		const rig = new Rig({ maxSize: 2 });
		const { parties } = rig;
		const [a, b] = rig.party("A", "B");
		const c = rig.join("C");
		expectOk(parties.SetMaxSize(b.id, 3));
		expectOk(parties.AddPlayerToParty(c.player, a.player));
		expectEqual(
			[2, 0].map((size) => verdict(parties.SetMaxSize(a.player, size))),
			["PartyFull", "PartyFull"],
		);
		rig.act(c, (client) => client.Leave());
		expectEqual(
			[a, c].map(({ client }) => client.party.get()!.maxSize),
			[3, 2],
		);
		for (const size of [51, 2.5, 0 / 0, math.huge, "3" as never])
			expectError(() => parties.SetMaxSize(a.id, size), "SetMaxSize");
	});

	it("admits nobody to a locked party, lets members leave, and honours an earlier invite once it is unlocked", () => {
		const rig = new Rig();
		const { parties } = rig;
		const [a, b] = rig.party("A", "B");
		const [invited, other] = rig.crowd("C", "D");
		rig.act(a, (client) => client.SetAccess("Open"));
		rig.act(a, (client) => client.Invite(invited.id));
		expectOk(parties.SetLocked(b.id, true));
		expectEqual(
			[
				rig.act(invited, (client) => client.AcceptInvite(a.id)),
				rig.act(other, (client) => client.Join(a.id)),
				rig.act(a, (client) => client.Invite(other.id)),
				verdict(parties.AddPlayerToParty(other.player, a.id)),
			],
			table.create(4, "Locked"),
		);
		expectEqual(
			[a.client.party.get()!.isLocked, a.client.can.get().invite, parties.GetJoinableParties()],
			[true, false, []],
		);
		rig.act(b, (client) => client.Leave());
		expectAlone(a, b);
		expectEqual(b.client.party.get()!.isLocked, undefined);
		expectOk(parties.SetLocked(a.player, false));
		rig.act(invited, (client) => client.AcceptInvite(a.id));
		expectParty([a, invited]);
	});

	it("finds a party by its id for as long as it has members", () => {
		const rig = new Rig();
		const [a] = rig.party("A", "B");
		const party = rig.parties.GetParty(a.id)!;
		expect(rig.parties.GetPartyById(party.id)).to.equal(party);
		expectOk(rig.parties.DisbandParty(a.player));
		expectEqual([rig.parties.GetPartyById(party.id), rig.parties.GetPartyById("")], []);
		expectError(() => rig.parties.GetPartyById(a.id as never), "GetPartyById");
	});

	describe("a veto's message", () => {
		it("reaches the game and the player, each their own when vetoes yield at once", () => {
			const rig: Rig = new Rig({
				canJoin: ({ Name }) => {
					const answer = Veto(`Not you, ${Name}`);
					rig.server.wait(Name === "B" ? 1 : 0.5);
					return answer;
				},
			});
			const Veto = rig.loadVeto();
			const [a, b, c] = rig.crowd("A", "B", "C");
			rig.act(a, (client) => client.SetAccess("Open"));
			for (const { client } of [b, c]) client.Join(a.id);
			expectEqual(
				rig.world.run(() => rig.parties.JoinParty(c.player, a.id)),
				{ ok: false, reason: "Vetoed", message: "Not you, C" },
			);
			rig.world.advance(2);
			expectEqual(b.refusals, [{ action: "Join", reason: "Vetoed", target: a.id, message: "Not you, B" }]);
			expectEqual(c.refusals[0].message, "Not you, C");
		});

		it("is cut between characters, is not kept for the next veto, and never stands in for a yes", () => {
			let answer = (): unknown => Veto("é".rep(300));
			const rig: Rig = new Rig({ canInvite: () => answer() as boolean });
			const Veto = rig.loadVeto();
			const [a, b] = rig.crowd("A", "B");
			const invite = () => rig.parties.InvitePlayerToParty(a.player, b.id);
			expectEqual(invite(), { ok: false, reason: "Vetoed", message: "é".rep(200) });
			answer = () => false;
			expectEqual(invite(), { ok: false, reason: "Vetoed" });
			answer = () => Veto("No") || "A truthy sentence";
			expectOk(invite());
			for (const bad of [7 as never, string.char(0xff)]) expectError(() => Veto(bad), "Veto");
		});
	});

	it("carries a ready check's purpose to members and into its result, and gives a player's check none", () => {
		const rig = new Rig();
		const [a, b] = rig.party("A", "B");
		const results = record(rig.parties.ReadyCheckEnded, (_, { outcome, purpose }) => `${outcome} ${purpose}`);
		const start = (purpose: string) => verdict(rig.parties.StartReadyCheck(a.player, purpose));
		expectEqual(["x".rep(101), string.char(0xff), "Raid"].map(start), ["DataTooLarge", "InvalidData", "ok"]);
		rig.world.advance();
		expectEqual(b.client.party.get()!.readyCheck!.purpose, "Raid");
		rig.act(b, (client) => client.SetReady(true));
		const forged = { action: "StartReadyCheck", purpose: "Raid", value: "Raid" };
		rig.act(a, () => a.machine.find<RemoteEvent>("ReplicatedStorage.MusterParty").FireServer(forged));
		rig.act(b, (client) => client.SetReady(false));
		expectEqual(results, ["Ready Raid", "NotReady nil"]);
	});
};
