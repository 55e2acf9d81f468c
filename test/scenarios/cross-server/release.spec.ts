import type { PartyClient, PartyManager } from "@rbxts/muster";
import { Server, World } from "../../engine";
import { expectEqual } from "../../support/equal";
import { expectOk } from "../party/rig";

type Package = typeof import("@rbxts/muster");

const OLD_PLACE = 100;
const NEW_PLACE = 200;

function packageOf({ address }: Server) {
	return address.placeId === OLD_PLACE ? "ReplicatedStorage.MusterRelease" : "ReplicatedStorage.Muster";
}

export = () => {
	it("re-forms a party of a release server on a new one, and back again", () => {
		const world = new World({ place: "build/mixed.rbxl" });
		const managers = new Map<Server, PartyManager>();
		const clients = new Map<number, PartyClient>();
		world.onServerStarted = (server) => {
			const { PartyManager } = server.require<Package>(`${packageOf(server)}.party.server.party-manager`);
			managers.set(server, new PartyManager({ crossServer: true }));
			managers.get(server)!.Start();
		};
		world.onClientJoined = (machine) => {
			const { PartyClient } = machine.require<Package>(`${packageOf(machine.server)}.party.client.party-client`);
			clients.set(machine.player.UserId, new PartyClient());
			clients.get(machine.player.UserId)!.Start();
		};

		const first = world.startServer({ placeId: OLD_PLACE });
		const [a, b] = ["A", "B"].map((name) => first.join(name).player);
		const members = [a.UserId, b.UserId];
		world.advance(3);
		expectOk(world.run(() => managers.get(first)!.AddPlayerToParty(b, a)));
		expectOk(world.run(() => managers.get(first)!.SetPartyData(a, "map", "Crypt")));
		const { id } = managers.get(first)!.GetParty(a)!;

		for (const placeId of [NEW_PLACE, OLD_PLACE]) {
			const from = world.serverOf(members[0])!;
			const leader = from.game.GetService("Players").GetPlayerByUserId(members[0])!;
			expectOk(world.run(() => managers.get(from)!.TeleportParty(leader, placeId, { reserve: true })));
			world.advance(8);
			for (const userId of members) {
				const party = clients.get(userId)!.party.get()!;
				expectEqual(world.serverOf(userId)!.address.placeId, placeId);
				expectEqual([party.id, party.leader, party.members], [id, members[0], members]);
				expectEqual(party.data, { map: "Crypt" });
				expect(party.roster.every(({ presence }) => presence === "Here")).to.equal(true);
			}
		}
	});
};
