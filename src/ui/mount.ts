import { Players, RunService } from "@rbxts/services";
import { badArgument } from "../arguments";
import { Create, Hydrate } from "../create/builders";
import { Children, Cleanup } from "../create/keys";
import type { CleanupTask } from "../create/props";
import { PartyClient } from "../party/client/party-client";
import { derive } from "../state/derive";
import { state } from "../state/state";
import type { Page, Question, Ui } from "./context";
import { createPressGuard } from "./double-press";
import { roster } from "./hud/roster";
import { stack } from "./hud/stack";
import { guideSelection, listenToKeys } from "./input";
import { placePanel, placeStack, placeWindow } from "./layout/places";
import { show } from "../state/show";
import { watchMetrics } from "./live/device";
import { watchNotices } from "./live/notices";
import { watchPrompts } from "./live/prompts";
import { makeRoom } from "./make-room";
import { resolveUiOptions, type PartyUiOptions } from "./options";
import { panel } from "./panel/panel";
import { group } from "./widgets/frames";

/** The server sends the joinable parties only while they are on screen. */
function browseOnJoinPage({ client, page }: Ui): CleanupTask {
	const isBrowsing = derive(page, (open) => open === "Join");
	return [
		isBrowsing.subscribe((now) => client.SetBrowsing(now)),
		() => isBrowsing.get() && client.SetBrowsing(false),
	];
}

function populate(ui: Ui, screen: ScreenGui): void {
	const prompts = watchPrompts(ui.client);
	const [notice, stopNotices] = watchNotices(ui);
	const waiting = derive((use) => ({
		prompts: use(prompts).size(),
		purpose: use(prompts)[0]?.purpose,
		notice: use(notice)?.text,
	}));
	const isOpen = derive(ui.page, (page) => page !== undefined);
	const whenOpen = derive((use) => placePanel(use(ui.metrics), use(waiting)));
	const panelBox = derive(whenOpen, (places) => places.panel);
	const covered = derive((use) => (use(isOpen) ? placeWindow(use(ui.metrics)) : undefined));
	const stackPlace = derive((use) =>
		use(isOpen) ? use(whenOpen).stack : placeStack(use(ui.metrics), ui, use(waiting)),
	);

	const root = group(
		{
			Name: "Root",
			// While the panel is open, a gamepad cannot wander off into the game's own GUI.
			SelectionGroup: isOpen,
			SelectionBehaviorUp: "Stop",
			SelectionBehaviorDown: "Stop",
			SelectionBehaviorLeft: "Stop",
			SelectionBehaviorRight: "Stop",
		},
		[roster(ui, covered), show(isOpen, () => panel(ui, panelBox)), stack(ui, stackPlace, prompts, notice)],
	);
	Hydrate(screen, {
		[Children]: root,
		[Cleanup]: [
			stopNotices,
			ui.client.isDestroyed.subscribe(() => screen.Destroy()),
			browseOnJoinPage(ui),
			listenToKeys(ui),
			guideSelection(ui, screen),
			ui.hideCoreGui && makeRoom(ui, covered),
		],
	});
}

/**
 * Shows the stock party UI to the local player: a roster, prompts, and a panel with everything that `client` can do.
 * Returns a function that removes it all; a second call is harmless. `client` is still yours to start, and
 * destroying it removes the UI too.
 */
export function MountPartyUi(client: PartyClient, options?: PartyUiOptions): () => void {
	if (!(client instanceof PartyClient)) badArgument("MountPartyUi", "a PartyClient", client);
	const settings = resolveUiOptions(options);
	if (!RunService.IsClient()) error("Muster: MountPartyUi runs on the client", 2);

	if (client.isDestroyed.get()) return () => {};

	const screen = Create("ScreenGui", {
		Name: "MusterPartyUi",
		DisplayOrder: settings.displayOrder,
		ResetOnSpawn: false,
		ScreenInsets: "CoreUISafeInsets",
		ZIndexBehavior: "Sibling",
		Parent: Players.LocalPlayer.WaitForChild("PlayerGui"),
	});
	populate(
		{
			...settings,
			client,
			metrics: watchMetrics(screen),
			page: state<Page>(),
			question: state<Question>(),
			guardPress: createPressGuard(),
		},
		screen,
	);
	return () => screen.Destroy();
}
