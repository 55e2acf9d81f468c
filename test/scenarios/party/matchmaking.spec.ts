import { expectEqual } from "../../support/equal";
import { Rig } from "./rig";

export = () => {
	it("names the leader first in a teleport, since Roblox picks a public server to suit the first player", () => {
		const rig = new Rig();
		const [a, b, c] = rig.party("A", "B", "C");
		rig.act(a, (client) => client.Promote(c.id));
		const lists = new Array<Array<number>>();
		rig.world.web.faultFor = ({ name, args }) => {
			if (name === "TeleportService.TeleportAsync") lists.push((args[1] as Array<Player>).map((it) => it.UserId));
			return undefined;
		};
		expect(rig.run(() => rig.parties.TeleportParty(c.player, 200))).to.equal("ok");
		expectEqual(lists, [[c.id, a.id, b.id]]);
	});
};
