import { areaOf, Client, coreUiAreas, DEVICES, isShown, overlaps } from "../../engine";
import { expectEqual, show } from "../../support/equal";
import { find, hasText, press } from "../ui/screen";
import { formParty, startDemo } from "./game";
import { barOf, partsOfBar, pressOnBar } from "./screens";

/** The names of all that the stock UI draws over the queue bar, and of the parts of Roblox's interface there. */
function collisionsOf(client: Client) {
	const bar = areaOf(barOf(client));
	const stock = find(client)
		.GetDescendants()
		.filter((item): item is GuiObject => item.IsA("GuiObject") && isShown(item))
		.filter((item) => (item.BackgroundTransparency < 1 || hasText(item)) && overlaps(areaOf(item), bar));
	const core = [...coreUiAreas(client)].filter(([, area]) => overlaps(area, bar));
	return [...stock.map((item) => `${item.Name} at ${show(areaOf(item))}`), ...core.map(([name]) => name)];
}

export = () => {
	for (const name of ["desktop", "laptop", "tablet", "phone", "notchedPhone"] as const) {
		it(`keeps the queue bar clear of a full roster, prompts and Roblox's interface (${name})`, () => {
			const { world, clients } = startDemo(["Ada", "Ben", "Cy", "Dee", "Eve", "Fay", "Gus"]);
			const [ada, ben] = clients;
			const stranger = clients.pop()!;
			for (const mate of clients) if (mate !== ada) formParty(ada, mate);
			press(ada, "Roster/Open", "PartyTab", "Footer/ReadyCheck");
			stranger.chat("/party invite ben");
			for (const textSize of ["Largest", "Medium"] as const) {
				ben.setDevice({ ...DEVICES[name], textSize });
				world.advance();
				pressOnBar(ben, "Arena");
				expectEqual(collisionsOf(ben), []);
				for (const part of partsOfBar(ben)) {
					expect(part.TextFits).to.equal(true);
					if (part.IsA("TextButton"))
						expect(math.min(areaOf(part).width, areaOf(part).height) >= 44).to.equal(true);
				}
			}
			// The open panel has room beside the bar only with a mouse and ordinary text.
			if (DEVICES[name].input !== "mouse") return;
			press(ben, "Roster/Open");
			expectEqual(collisionsOf(ben), []);
		});
	}
};
