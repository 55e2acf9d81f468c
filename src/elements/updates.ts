import { attemptAs } from "../state/attempt";
import { Failure, toFailure } from "../state/errors";
import { beginWrites, endWrites } from "../state/scheduler";
import { isRunning, threadOf } from "../state/threads";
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
	if (!root.frames || coroutine.status(root.frames) === "dead") {
		root.frames = threadOf(root.owner, () => renderFrames(root));
	} else if (root.isFrameDue) {
		return;
	}
	root.isFrameDue = true;
	// Without arguments: Roblox refuses them for a thread that is at work, as this one is if an effect sets state.
	if (isRunning(root.owner)) task.delay(0, root.frames);
	else root.owner.call(task.delay as Callback, 0, root.frames);
}

/** The body of `root.frames`. Once the tree's script has gone, each frame has a thread of the script that asked for it. */
function renderFrames(root: Root): void {
	while (root.owner.isAlive()) {
		renderWaiting(root);
		coroutine.yield();
	}
	root.frames = undefined;
	renderWaiting(root);
}

function renderWaiting(root: Root): void {
	root.isFrameDue = false;
	// Between updates, nothing is dirty.
	[root.dirty, root.waiting] = [root.waiting, root.dirty];
	settle(root);
}

/** Works until the tree is at rest, as the script that mounted it. */
export function settle(root: Root): void {
	if (root.busy) return;
	root.busy = true;
	let failure: Failure | undefined;
	if (isRunning(root.owner)) runRounds(root);
	else [, failure] = attemptAs(root.owner, "an update", runRounds, root);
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
