import { Ledger, release } from "../create/ledger";
import { cloneOf, newInstance } from "../create/making";
import { setValue } from "../create/values";
import { Failure, toFailure } from "../state/errors";
import { applyElement } from "./host-props";
import { Mounted, reportAt } from "./mounted";
import { defineKind, unmountChildren } from "./reconcile";

function makeLedger(node: Mounted): Ledger {
	const { subject, props } = node.element;
	const ledger: Ledger = typeIs(subject, "string")
		? { instance: newInstance(subject), key: undefined }
		: { instance: cloneOf(subject as Instance), key: undefined, originals: new Map() };
	if (node.name !== undefined && !props.has("Name")) ledger.instance.Name = node.name;
	return ledger;
}

/** Runs a step that the engine can refuse. */
function guarded<R>(node: Mounted, step: (node: Mounted) => R): R | undefined {
	const [ok, result] = xpcall(step, toFailure, node);
	if (ok) return result as R;
	reportAt(node, "an element failed", result as Failure);
}

function setParent(node: Mounted): true {
	if (node.host) node.ledger!.instance.Parent = node.host;
	return true;
}

function build(node: Mounted): void {
	const ledger = guarded(node, makeLedger);
	if (!ledger) return;
	node.ledger = ledger;
	if (!applyElement(node, ledger, node.host) || !guarded(node, setParent)) remove(node, false);
}

function remove(node: Mounted, doomed: boolean): void {
	const ledger = node.ledger;
	if (!ledger) return;
	node.ledger = undefined;
	node.applied = undefined;
	// Handlers go first, so that none hears of its own children going.
	release(ledger);
	unmountChildren(node, true);
	if (!doomed || ledger.instance.Parent !== node.host) ledger.instance.Destroy();
}

/** An instance of our own: a new one of a class, or a clone of a template. One that failed is tried again. */
export const OWNED = defineKind({
	show: (node) => {
		const { ledger, applied, name } = node;
		if (!ledger) return build(node);
		applyElement(node, ledger);
		const lostName = applied?.has("Name") && !node.applied!.has("Name");
		if (lostName && name !== undefined) setValue(ledger, "Name", name);
	},
	remove,
});
