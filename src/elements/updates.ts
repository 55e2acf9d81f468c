import { attemptAs } from "../state/attempt";
import { toFailure } from "../state/errors";
import { beginWrites, endWrites } from "../state/scheduler";
import { Mounted, reportAt, Root } from "./mounted";

const MAX_ROUNDS = 100;

/** Runs `job` on the tree now, or after the update that is under way. */
export function perform(root: Root, job: () => void): void {
	root.tasks.push(job);
	settle(root);
}

/** Renders a component again now, or after the update that is under way. */
export function renderNow(node: Mounted): void {
	const root = node.root;
	if (!root) return;
	root.dirty.add(node);
	settle(root);
}

/** Renders a component again on the next frame, once, however often this is called. */
export function renderNextFrame(node: Mounted): void {
	const root = node.root;
	if (!root) return;
	root.waiting.add(node);
	// The timer is dead if the script that it belonged to has gone.
	if (!root.frame || coroutine.status(root.frame) === "dead") root.frame = root.owner.call(awaitFrame, root);
}

function awaitFrame(root: Root): thread {
	return task.delay(0, renderWaiting, root);
}

function renderWaiting(root: Root): void {
	const { waiting, dirty } = root;
	root.frame = undefined;
	for (const node of waiting.take()) if (waiting.due.delete(node)) dirty.add(node);
	settle(root);
}

/** Works until the tree is at rest. */
export function settle(root: Root): void {
	if (root.busy) return;
	root.busy = true;
	const [, failure] = attemptAs(root.owner, "an update", runRounds, root);
	root.busy = false;
	if (failure) error(failure.reason, 0);
}

/** Each round changes instances, then lets handlers run, then runs effects. */
function runRounds(root: Root): void {
	let rounds = 0;
	while (!root.tasks.isEmpty() || !root.dirty.isEmpty()) {
		beginWrites();
		do {
			rounds += 1;
			if (rounds > MAX_ROUNDS && root.endedBy === undefined) giveUp(root);
			runTasks(root);
			renderDirty(root);
		} while (!root.dirty.isEmpty());
		endWrites();
		runEffects(root);
	}
}

function runTasks(root: Root): void {
	if (root.tasks.isEmpty()) return;
	const tasks = root.tasks;
	root.tasks = [];
	for (const job of tasks) job();
}

function renderDirty({ dirty }: Root): void {
	if (dirty.isEmpty()) return;
	// Ancestors go first: their render may update or remove the others, which then need none of their own.
	for (const node of dirty.take()) if (dirty.due.delete(node) && node.root) node.kind.show(node);
}

function runEffects(root: Root): void {
	if (root.effects.isEmpty()) return;
	const effects = root.effects;
	root.effects = [];
	for (const effect of effects) if (effect.node.root) effect.clean?.();
	for (const effect of effects) if (effect.node.root) effect.run();
}

function giveUp(root: Root): void {
	const culprit = root.dirty.take().find((node) => root.dirty.due.has(node)) ?? root.node;
	root.dirty.due.clear();
	root.tasks = [];
	const reason = `cycle: an update has led to another update ${MAX_ROUNDS} times in a row`;
	if (culprit) reportAt(culprit, "updating stopped", toFailure(reason));
}
