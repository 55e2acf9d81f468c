import { PartyManager } from "@rbxts/muster";

const BAD_OPTIONS: Array<[options: unknown, text: string]> = [
	[{ maxSize: 0 }, "maxSize expects a whole number from 1 to 50, got number (0)"],
	[{ maxSize: 2.5 }, "maxSize"],
	[{ maxSize: 51 }, "maxSize"],
	[{ inviteSeconds: 0 / 0 }, "inviteSeconds"],
	[{ awaySeconds: math.huge }, "awaySeconds"],
	[{ cooldownSeconds: -1 }, "cooldownSeconds"],
	[{ crossServer: "yes" }, "crossServer expects a boolean"],
	[{ canJoin: true }, "canJoin expects a function"],
	[{ maxsize: 4 }, "no option named maxsize"],
	[{ experience: 10 }, "experience expects a table"],
	[{ experience: { mode: "split" } }, "experience.mode"],
	[{ experience: { share: 1 } }, "no option named experience.share"],
	[6, "PartyManager expects a table of options"],
];

export = () => {
	it("throws at construction, and names the option", () => {
		for (const [options, text] of BAD_OPTIONS) expect(() => new PartyManager(options as never)).to.throw(text);
	});
};
