import { attemptAs } from "../state/attempt";
import { Failure, report, toFailure } from "../state/errors";
import { beginWrites, endWrites } from "../state/scheduler";
import { isRunning, threadOf } from "../state/threads";
import { LOOP_FRAMES } from "./loop-watch";
import { Mounted, placeOf, Root } from "./mounted";

const MAX_ROUNDS = 100;

/** Runs `job` on the tree now, or after the update that is under way. */
export function perform(root: Root, job: () => void): void {
	root.tasks.push(job);
	settle(root);
}

/** Has a component rendered before the tree comes to rest. Follow with `settle`. */
export function markDirty(root: Root, node: Mounted): void {
	root.loops.handOn(node);
	root.dirty.add(node);
}

/** Renders a component again now, or after the update that is under way. */
export function renderNow(node: Mounted): void {
	const root = node.root;
	if (!root) return;
	markDirty(root, node);
	settle(root);
}

/** Renders a component again on the next frame, once, however often this is called. */
export function renderNextFrame(node: Mounted): void {
	const root = node.root;
	if (!root) return;
	if (!root.busy) root.loops.askFromOutside(node);
	else if (root.loops.askFromInside(node, root.waiting.due.has(node))) reportLoop(node);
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

function reportLoop(node: Mounted): void {
	const reason = `cycle: its own renders or effects have set its state on ${LOOP_FRAMES} frames in a row`;
	report(`rendering never ends at ${placeOf(node)}`, toFailure(reason));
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
	root.loops.beginFrame();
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
	root.loops.endUpdate();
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

function renderDirty({ dirty, loops }: Root): void {
	if (dirty.isEmpty()) return;
	// Ancestors go first: their render may update or remove the others, which then need none of their own.
	for (const node of dirty.take()) {
		if (!dirty.due.delete(node) || !node.root) continue;
		loops.beginRender(node);
		node.kind.show(node);
	}
}

function runEffects(root: Root): void {
	if (root.effects.isEmpty()) return;
	const effects = root.effects;
	root.effects = [];
	for (const step of ["clean", "run"] as const) {
		for (const effect of effects) {
			root.loops.streak = effect.streak!;
			if (effect.node.root) effect[step]?.();
		}
	}
}

function giveUp(root: Root): void {
	const culprit = root.dirty.take().find((node) => root.dirty.due.has(node)) ?? root.node;
	root.dirty.due.clear();
	root.tasks = [];
	const reason = `cycle: an update has led to another update ${MAX_ROUNDS} times in a row`;
	if (culprit) report(`updating stopped at ${placeOf(culprit)}`, toFailure(reason));
}
