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
	if (root.isFrameDue) return;
	root.isFrameDue = true;
	// Without arguments: Roblox refuses them for a thread that is at work, as this one is if an effect sets state.
	task.delay(0, root.frames);
}

/** The body of `root.frames`. */
export function renderFrames(root: Root): void {
	for (;;) {
		root.isFrameDue = false;
		if (root.dirty.isEmpty()) {
			[root.dirty, root.waiting] = [root.waiting, root.dirty];
		} else {
			for (const waiting of root.waiting) root.dirty.add(waiting);
			root.waiting.clear();
		}
		settle(root);
		coroutine.yield();
	}
}

/** Works until the tree is at rest. Each round changes instances, then lets handlers run, then runs effects. */
export function settle(root: Root): void {
	if (root.busy) return;
	root.busy = true;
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
	root.busy = false;
}

function runTasks(root: Root): void {
	if (root.tasks.isEmpty()) return;
	const tasks = root.tasks;
	root.tasks = [];
	for (const job of tasks) job();
}

function renderDirty(root: Root): void {
	const first = next(root.dirty)[0] as Mounted | undefined;
	if (!first) return;
	if (next(root.dirty, first)[0] === undefined) return renderIfDirty(root, first);

	const nodes = [...root.dirty];
	// Ancestors go first: their render may update or remove the others, which then need none of their own.
	sortByDepth(nodes);
	for (const node of nodes) renderIfDirty(root, node);
	// A set that was once large stays slow to walk, even when it is empty.
	root.dirty = new Set([...root.dirty]);
}

function renderIfDirty(root: Root, node: Mounted): void {
	if (root.dirty.delete(node) && node.root) node.kind.show(node);
}

function sortByDepth(nodes: Array<Mounted>): void {
	const parent = nodes[0].parent;
	if (nodes.every((node) => node.parent === parent)) return;
	const depths = new Map<Mounted, number>();
	for (const node of nodes) depths.set(node, depthOf(node));
	nodes.sort((a, b) => depths.get(a)! < depths.get(b)!);
}

function depthOf(node: Mounted): number {
	let depth = 0;
	for (let at = node.parent; at; at = at.parent) depth += 1;
	return depth;
}

function runEffects(root: Root): void {
	if (root.effects.isEmpty()) return;
	const effects = root.effects;
	root.effects = [];
	for (const effect of effects) if (effect.node.root) effect.clean?.();
	for (const effect of effects) if (effect.node.root) effect.run();
}

function giveUp(root: Root): void {
	const culprit = (next(root.dirty)[0] as Mounted | undefined) ?? root.node;
	root.dirty.clear();
	root.tasks = [];
	const reason = `cycle: an update has led to another update ${MAX_ROUNDS} times in a row`;
	if (culprit) reportAt(culprit, "updating stopped", toFailure(reason));
}
