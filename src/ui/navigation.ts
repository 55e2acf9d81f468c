import { batch } from "../state/scheduler";
import type { Page, Ui } from "./context";

/** Shows a page, or with none closes the panel. An open question counts as cancelled. */
export function showPage(ui: Ui, page: Page | undefined): void {
	batch(() => {
		ui.question.set(undefined);
		ui.page.set(page);
	});
}

/** Closes the panel, or opens it where the player most likely wants it: their party, or else whom to invite. */
export function togglePanel(ui: Ui): void {
	if (ui.page.get() !== undefined) showPage(ui, undefined);
	else showPage(ui, ui.client.can.get().leave ? "Party" : "Invite");
}

/** Cancels the question, or with none closes the panel. */
export function goBack(ui: Ui): void {
	if (ui.question.get() !== undefined) ui.question.set(undefined);
	else showPage(ui, undefined);
}
