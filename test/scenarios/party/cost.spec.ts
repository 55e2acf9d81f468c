import { expectEqual } from "../../support/equal";
import { reachableFrom } from "./reachable";
import { expectOk, Rig } from "./rig";

function watchRecipients(rig: Rig) {
	const recipients = new Array<number>();
	rig.world.onRemote = ({ userId }) => recipients.push(userId);
	return recipients;
}

/** What 200 calls allocate. It is the typical round, since the collector runs during some rounds. */
function kilobytesFor(work: () => void) {
	const rounds = table.create(21, 0).map(() => {
		const before = gcinfo();
		for (const _ of $range(1, 200)) work();
		return gcinfo() - before;
	});
	return rounds.sort()[14];
}

export = () => {
	it("sends one snapshot a frame to each affected player, and none to anyone else", () => {
		const rig = new Rig();
		const [a, b, c] = rig.crowd("A", "B", "C", "Bystander");
		const recipients = watchRecipients(rig);
		expectOk(rig.parties.SetPartyAccess(a.player, "Open"));
		expectOk(rig.parties.JoinParty(b.player, a.player));
		expectOk(rig.parties.InvitePlayerToParty(b.player, c.player));
		for (const level of $range(1, 50)) expectOk(rig.parties.SetMemberData(b.player, "level", level));
		rig.server.removePlayer(rig.server.addPlayer("Visitor"));
		rig.world.advance(5);
		expectEqual(recipients.sort(), [a.id, b.id, c.id]);
	});

	it("sends nothing at rest, nor for a command that changes nothing", () => {
		const rig = new Rig();
		const [a, b, c] = rig.party("A", "B", "C");
		expectOk(rig.parties.SetPartyData(a.player, "map", "Crypt"));
		rig.act(a, (client) => client.Kick(c.id));
		rig.act(b, (client) => client.SetBrowsing(true));
		const recipients = watchRecipients(rig);
		expectOk(rig.parties.SetPartyData(a.player, "map", "Crypt"));
		expectOk(rig.parties.SetPartyAccess(a.player, "InviteOnly"));
		rig.world.advance(3600);
		expectEqual([recipients, rig.world.memoryStore.requests.total], [[], 0]);
	});

	it("notifies only the watchables that changed, and keeps the items that did not", () => {
		const rig = new Rig();
		const [a, b, c] = rig.party("A", "B", "C");
		const heard = new Array<string>();
		for (const name of ["party", "can", "invitations", "cooldowns", "muted"] as const) {
			a.client[name].subscribe(() => heard.push(name));
		}
		const last = a.client.party.get()!.roster[2];
		rig.act(b, (client) => client.Leave());
		expectEqual([heard, last.userId], [["party"], c.id]);
		expect(a.client.party.get()!.roster[1]).to.equal(last);
	});

	it("keeps nothing of players who have gone", () => {
		const rig = new Rig();
		const host = rig.join("Host");
		rig.act(host, (client) => client.SetAccess("Request"));
		let baseline = 0;
		for (const round of $range(1, 3)) {
			const [a, b, c] = ["A", "B", "C"].map((name) =>
				rig.join({ name: name + round, partyId: `roblox${round}` }),
			);
			rig.act(a, (client) => client.Kick(c.id));
			rig.act(a, (client) => client.SetAccess("Open"));
			rig.act(a, (client) => client.StartReadyCheck());
			rig.act(a, (client) => client.Invite(host.id));
			rig.act(b, (client) => client.SetBrowsing(true));
			rig.act(b, (client) => client.Mute(host.id));
			rig.act(c, (client) => client.Join(host.id));
			rig.act(host, (client) => client.Invite(a.id));
			rig.act(host, (client) => client.Invite(c.id));
			rig.act(c, (client) => client.DeclineInvite(host.id));
			rig.act(host, (client) => client.DeclineInvite(a.id));
			for (const { machine } of [a, b, c]) machine.leave();
			rig.world.advance(2);

			const { found, tableCount } = reachableFrom(rig.parties);
			expect(found.has(host.player)).to.equal(true);
			for (const { player, id } of [a, b, c]) {
				expectEqual([found.has(player), found.has(id), found.has(player.Name)], [false, false, false]);
			}
			if (round === 1) baseline = tableCount;
			expect(tableCount).to.equal(baseline);
		}
	});

	it("allocates nothing in a hit check", () => {
		const rig = new Rig();
		const [a, b] = rig.party("A", "B");
		const { parties } = rig;
		const [first, second] = [a.player, b.player];
		const before = gcinfo();
		for (const _ of $range(1, 20_000)) {
			parties.ArePlayersInPartyTogether(first, second);
			parties.CanDamage(a.id, second);
			parties.CanDamage(7, undefined);
		}
		expect(gcinfo()).to.equal(before);
	});

	it("allocates nothing in a hit check on a character's parts or on scenery, without ownerOf", () => {
		const rig = new Rig();
		const [a, b] = rig.party("A", "B");
		const blade = rig.server.create("Part", rig.server.create("Tool", a.player.Character));
		const plate = rig.server.create("Part", rig.server.create("Model", b.player.Character));
		const wall = rig.server.create("Part", rig.server.game.Workspace);
		const { parties } = rig;
		expectEqual([parties.CanDamage(blade, plate), parties.CanDamage(blade, wall)], [false, true]);
		// The engine's own methods allocate, where Roblox's do not, so the least that they must be asked is the yardstick.
		const players = rig.server.game.GetService("Players");
		const climb = (from: Instance) => {
			for (let part: Instance | undefined = from; part !== undefined; part = part.Parent) {
				if (part.IsA("Model") ? players.GetPlayerFromCharacter(part) : part.IsA("Player")) return;
			}
		};
		const checks = kilobytesFor(() => {
			parties.CanDamage(blade, plate);
			parties.CanDamage(blade, wall);
		});
		const engine = kilobytesFor(() => {
			climb(blade);
			climb(plate);
			climb(blade);
			climb(wall);
		});
		// One empty table in each check would add about 20 KB.
		expect(checks).to.be.near(engine, 2);
	});
};
