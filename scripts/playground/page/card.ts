import type { PlayerView, View } from "../../../test/playground/protocol";
import { element, refill } from "./dom";
import { send } from "./send";
import { Stage } from "./stage";

const GAMEPAD: ReadonlyArray<[label: string, key: string]> = [
	["←", "DPadLeft"],
	["↑", "DPadUp"],
	["↓", "DPadDown"],
	["→", "DPadRight"],
	...["A", "B", "X", "Y", "L1", "R1"].map((label): [string, string] => [label, `Button${label}`]),
];

/** One player: their screen, and what they can do outside it. */
export class Card {
	public readonly root: HTMLElement;
	private readonly stage: Stage;
	private readonly status = element("span", { className: "status" });
	private readonly sign = element("p", { className: "sign" });
	private readonly server = element("select", { ariaLabel: "Server" });
	private readonly buttons = element("span", { className: "buttons" });

	public constructor({ userId, name, displayName }: PlayerView) {
		this.stage = new Stage(userId);
		this.server.onchange = () => send({ kind: "travel", userId, server: this.server.value });
		const leave = element("button", { onclick: () => send({ kind: "leave", userId }) }, "Remove");
		const reconnect = element("button", { onclick: () => send({ kind: "reconnect", userId }) }, "Reconnect");
		const chat = element("input", { placeholder: "Chat, or /party", ariaLabel: "Chat", maxLength: 100 });
		chat.onkeydown = ({ key }) => {
			if (key !== "Enter" || chat.value === "") return;
			void send({ kind: "chat", userId, text: chat.value });
			chat.value = "";
		};
		this.root = element(
			"section",
			{ className: "card", ariaLabel: name },
			element("header", {}, element("h2", {}, displayName), this.status, this.server, reconnect, leave),
			this.stage.root,
			this.sign,
			element("footer", {}, this.buttons, chat),
		);
	}

	public show({ userId, name, server, health, stats, sign, screen }: PlayerView, view: View): void {
		if (screen) this.stage.show(screen);
		this.root.classList.toggle("travelling", server === undefined);
		const state = server === undefined ? ["teleporting"] : [`${Math.ceil(health ?? 0)} health`, ...stats];
		this.status.textContent = [`@${name}`, ...state].join(" · ");
		this.sign.textContent = `The pad's sign: ${sign ?? "not loaded"}`;
		refill(this.server, { server, names: view.servers.map((each) => each.name) }, ({ names }) =>
			names.map((each) => element("option", { selected: each === server }, each)),
		);
		this.server.disabled = server === undefined;
		refill(
			this.buttons,
			{ activities: view.activities, keys: view.hasGamepad ? GAMEPAD : [] },
			({ activities, keys }) => [
				...activities.map((activity) =>
					element("button", { onclick: () => send({ kind: "act", userId, activity }) }, activity),
				),
				...keys.map(([label, key]) =>
					element("button", { title: key, onclick: () => send({ kind: "press", userId, key }) }, label),
				),
			],
		);
	}
}
