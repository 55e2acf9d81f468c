import { GuiService, UserInputService } from "@rbxts/services";
import type { CleanupTask } from "../create/props";
import { fromProperty } from "../state/adapters";
import type { Ui } from "./context";
import { derive } from "../state/derive";
import { watchGamepad } from "./live/device";
import { goBack, togglePanel } from "./navigation";

/** Opens and closes the panel from the keys. It only listens, so the game still gets every input. */
export function listenToKeys(ui: Ui): RBXScriptConnection {
	return UserInputService.InputBegan.Connect(({ KeyCode }, isProcessed) => {
		if (GuiService.MenuIsOpen) return;
		// While something is selected, the engine counts B as processed.
		if (KeyCode === Enum.KeyCode.ButtonB && ui.page.get() !== undefined) goBack(ui);
		else if (!isProcessed && ui.toggleKeys.includes(KeyCode)) togglePanel(ui);
	});
}

/** Keeps a gamepad's selection on something useful while the panel is open, and hands it back afterwards. */
export function guideSelection(ui: Ui, screen: ScreenGui): CleanupTask {
	const isGamepad = watchGamepad();
	const isOpen = derive(ui.page, (page) => page !== undefined);
	let hasSelected = false;
	let borrowedFrom: GuiObject | undefined;
	let isDue = false;

	const find = (within: string, name: string): GuiObject | undefined =>
		screen.FindFirstChild(within, true)?.FindFirstChild(name, true) as GuiObject | undefined;
	const isLost = (selected: GuiObject | undefined): boolean =>
		selected === undefined || !selected.IsDescendantOf(game);

	const handBack = (): void => {
		if (!hasSelected) return;
		const selected = GuiService.SelectedObject;
		if (isLost(selected) || selected!.IsDescendantOf(screen)) {
			GuiService.SelectedObject = isLost(borrowedFrom) ? undefined : borrowedFrom;
		}
		hasSelected = false;
		borrowedFrom = undefined;
	};
	const settle = (): void => {
		if (!isDue) return;
		isDue = false;
		if (!isOpen.get() || !isGamepad.get()) return handBack();
		if (GuiService.MenuIsOpen) return;
		const selected = GuiService.SelectedObject;
		const tab = find("Tabs", `${ui.page.get()}Tab`);
		const cancel = find("Question", "Cancel");
		if (!hasSelected) {
			hasSelected = true;
			borrowedFrom = selected?.IsDescendantOf(screen) ? undefined : selected;
			GuiService.SelectedObject = cancel ?? find("Prompts", "Accept") ?? find("Prompts", "Ready") ?? tab;
		} else if (isLost(selected) || (cancel !== undefined && selected!.FindFirstAncestor("Page") !== undefined)) {
			GuiService.SelectedObject = cancel ?? tab;
		}
	};
	// Deferred, because only an instance that is on screen can be selected.
	const settleSoon = (): void => {
		if (isDue || !(hasSelected || isOpen.get())) return;
		isDue = true;
		task.defer(settle);
		// Roblox drops a defer at the end of a long chain of them, without telling us.
		task.delay(0, settle);
	};

	return [
		isOpen.subscribe(settleSoon),
		isGamepad.subscribe(settleSoon),
		ui.question.subscribe(settleSoon),
		fromProperty(GuiService, "MenuIsOpen").subscribe(settleSoon),
		screen.DescendantRemoving.Connect(settleSoon),
		() => (isDue = false),
		handBack,
	];
}
