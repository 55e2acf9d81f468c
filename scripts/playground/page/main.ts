import type { View } from "../../../test/playground/protocol";
import { Card } from "./card";
import { element, refill } from "./dom";
import { notify, send } from "./send";

function find<T extends HTMLElement>(id: string): T {
	return document.getElementById(id) as T;
}

const cards = new Map<number, Card>();
const device = find<HTMLSelectElement>("device");
const textSize = find<HTMLSelectElement>("text-size");
const displayName = find<HTMLInputElement>("display-name");

function showPlayers(view: View): void {
	for (const [userId, card] of cards) {
		if (view.players.some((player) => player.userId === userId)) continue;
		card.root.remove();
		cards.delete(userId);
	}
	for (const player of view.players) {
		const card = cards.get(player.userId) ?? new Card(player);
		if (!cards.has(player.userId)) find("players").append(card.root);
		cards.set(player.userId, card);
		card.show(player, view);
	}
}

let shownSettings = "";

function showSettings(view: View): void {
	refill(device, view.devices, (names) =>
		names.map((value) => element("option", { value }, value.replace(/[A-Z]/g, " $&").toLowerCase())),
	);
	// Only a change is shown, or a view that was already on its way would undo a choice.
	if (shownSettings === view.device + view.textSize) return;
	shownSettings = view.device + view.textSize;
	device.value = view.device;
	textSize.value = view.textSize;
}

function show(view: View): void {
	showSettings(view);
	showPlayers(view);
	refill(find("servers"), view.servers, (servers) =>
		servers.map(({ name, players, isReserved }) =>
			element(
				"li",
				{},
				`${name}${isReserved ? " (reserved)" : ""}: ${players} ${players === 1 ? "player" : "players"}`,
			),
		),
	);
	refill(find("output"), view.output, (lines) =>
		lines.map(({ kind, text }) => element("li", { className: kind }, text)),
	);
}

device.onchange = textSize.onchange = () => send({ kind: "setDevice", device: device.value, textSize: textSize.value });
find("add-crowd").onclick = () => send({ kind: "addCrowd" });
find("add-server").onclick = () => send({ kind: "addServer" });
find("skip").onclick = () => send({ kind: "advance", seconds: 30 });
find("add-player").onsubmit = (event) => {
	event.preventDefault();
	void send({ kind: "addPlayer", displayName: displayName.value.trim() });
	displayName.value = "";
};

const views = new EventSource("/views");
views.onmessage = ({ data }) => show(JSON.parse(data) as View);
views.onopen = () => notify("");
views.onerror = () => notify("The playground has stopped.");
