import type { RefusedAction } from "@rbxts/muster";
import { World } from "../../engine";
import { expectEqual } from "../../support/equal";
import { expectError, expectOk, expectParty, Rig, verdict } from "./rig";

function bare() {
	const world = new World();
	const server = world.startServer();
	return { world, server, parties: new (server.require().PartyManager)() };
}

export = () => {
	it("starts nothing until Start, then seats those who are already there, and takes second calls calmly", () => {
		const { world, server, parties } = bare();
		const [a, b] = [server.addPlayer("A"), server.addPlayer("B")];
		world.advance();
		expectEqual([parties.GetParties(), server.find("ReplicatedStorage").FindFirstChild("MusterParty")], [[]]);
		parties.Start();
		expect(parties.GetParties().size()).to.equal(2);
		expectOk(parties.AddPlayerToParty(b, a));
		parties.Start();
		parties.OnPlayerAdded(b);
		expectEqual(parties.GetParty(b)!.members, [a.UserId, b.UserId]);

		parties.OnPlayerRemoving(b);
		parties.OnPlayerRemoving(b);
		expect(verdict(parties.AddPlayerToParty(b, a))).to.equal("NotInServer");
		server.removePlayer(b);
		world.advance();
		parties.OnPlayerAdded(b);
		expect(parties.GetParties().size()).to.equal(1);
	});

	it("serves the game's own PlayerAdded and PlayerRemoving handlers, in whatever order they run", () => {
		const { world, server, parties } = bare();
		const players = server.game.GetService("Players");
		const verdicts = new Array<string>();
		const listen = () => {
			players.PlayerAdded.Connect((player) => verdicts.push(verdict(parties.SetMemberData(player, "level", 1))));
			players.PlayerRemoving.Connect((player) => parties.GetParty(player));
		};
		listen();
		parties.Start();
		listen();
		const a = server.addPlayer("A");
		world.advance();
		server.removePlayer(a);
		world.advance();
		expectEqual([verdicts, parties.GetParties()], [["ok", "ok"], []]);
	});

	it("gives a client that starts late the current state", () => {
		const { world, server, parties } = bare();
		parties.Start();
		const [a, b] = [server.join("A"), server.addPlayer("B")];
		for (const level of $range(1, 300)) {
			expectOk(parties.SetPartyData(a.player, "level", level));
			world.advance(1 / 60);
		}
		expectOk(parties.AddPlayerToParty(b, a.player));
		world.advance(1);
		const client = new (a.require().PartyClient)();
		expect(client.party.get()).to.equal(undefined);
		client.Start();
		world.advance();
		expectEqual(client.party.get(), parties.GetParty(a.player));
	});

	it("connects a client that starts before the server does, and refuses its actions until then", () => {
		const { world, server, parties } = bare();
		const a = server.join("A", { delays: { replication: 2 } });
		const client = new (a.require().PartyClient)();
		const refusals = new Array<RefusedAction>();
		client.Refused.Connect((refused) => refusals.push(refused));
		expectError(() => client.Leave(), "call Start");
		client.Start();
		client.Kick(7);
		parties.Start();
		world.advance(3);
		expectEqual(refusals, [{ action: "Kick", reason: "Unavailable", target: 7 }]);
		expectEqual(client.party.get()!.members, [a.player.UserId]);
	});

	it("leaves nothing behind on Destroy, and a new manager can take over", () => {
		const rig = new Rig();
		const instances = () => rig.server.game.GetDescendants().filter((it) => it.Name.find("Party")[0] !== undefined);
		const [a, b] = rig.party("A", "B");
		const c = rig.join("C");
		rig.act(a, (client) => client.Invite(c.id));
		rig.parties.InviteEnded.Connect(() => error("fired after Destroy"));
		expect(instances().size()).to.equal(3);
		const { PartyManager } = rig.server.require();
		expectError(() => new PartyManager().Start(), "another PartyManager");

		rig.parties.Destroy();
		rig.parties.Destroy();
		rig.world.advance(60);
		expectEqual([instances(), rig.parties.GetParties(), a.player.GetAttribute("MusterPartyId")], [[], []]);
		expect(verdict(rig.parties.KickPlayer(a.player, b.player))).to.equal("NotInServer");
		expectError(() => rig.parties.Start(), "destroyed");

		a.parties = new PartyManager();
		a.parties.Start();
		rig.world.advance(1);
		expectParty([a]);
	});

	it("stops a destroyed client's watchables", () => {
		const rig = new Rig();
		const [a, b] = rig.party("A", "B");
		b.client.Destroy();
		b.client.Destroy();
		rig.act(a, (client) => client.Kick(b.id));
		expectEqual(b.client.party.get()!.members, [a.id, b.id]);
	});

	it("says which side each class belongs on", () => {
		const { server } = bare();
		expectError(() => new (server.require().PartyClient)().Start(), "runs on the client");
		expectError(() => new (server.join("A").require().PartyManager)().Start(), "runs on the server");
	});
};
